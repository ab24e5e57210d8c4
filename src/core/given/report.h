// The entries of the rows as users see them: one for each node, and with the
// rows of one hub, or all those without a hub, taken together.
#ifndef HUBMODEL_CORE_GIVEN_REPORT_H_
#define HUBMODEL_CORE_GIVEN_REPORT_H_

#include <vector>

#include "core/given/parameters.h"

namespace hubmodel::given {

// Over some rows: the mean of `joins`, and the highest `lift` (not in logs) and
// `follows`. A tied hub joins always, and has no lift.
struct Entry {
  int node = 0;
  double joins = 0;
  double lift = 0;
  double follows = 0;
};

class Report {
 public:
  // Each of `rows` is a component and its weight.
  Report(const Parameters& parameters,
         const std::vector<std::pair<int, double>>& rows, int pools);

  // For the nodes that any of the rows lists or is tied to, in order.
  const std::vector<Entry>& listed() const { return listed_; }
  Entry of(int node) const;
  // The sum of `joins` over all nodes, of which each pool has so many.
  double size(const std::vector<int>& in_pool) const;

 private:
  const std::vector<int>& pool_;
  std::vector<Entry> pooled_;
  std::vector<Entry> listed_;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_REPORT_H_
