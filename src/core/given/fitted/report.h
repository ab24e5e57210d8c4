// The entries of the parties as users see them: one for each node, and with the
// parties of one hub, or all those without a hub, taken together.
#ifndef HUBMODEL_CORE_GIVEN_FITTED_REPORT_H_
#define HUBMODEL_CORE_GIVEN_FITTED_REPORT_H_

#include <vector>

#include "core/given/fitted/parameters.h"

namespace hubmodel::given {

// One node's entry over some parties: the weighted mean of `joins`, the highest
// `lift` (not in logs), and the highest `follows`. A bound hub always joins,
// and has no lift.
struct Entry {
  int node = 0;
  double joins = 0;
  double lift = 0;
  double follows = 0;
};

class Report {
 public:
  // Each of `parties` is a component and its weight.
  Report(const Parameters& parameters,
         const std::vector<std::pair<int, double>>& parties, int pools);

  // For the nodes that any of the parties lists or is bound to, in order.
  const std::vector<Entry>& listed() const { return listed_; }
  Entry of(int node) const;
  // The expected group size: the sum of `joins` over all nodes. `in_pool` has
  // the number of nodes in each pool.
  double size(const std::vector<int>& in_pool) const;

 private:
  const std::vector<int>& pool_;
  std::vector<Entry> pooled_;
  std::vector<Entry> listed_;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_FITTED_REPORT_H_
