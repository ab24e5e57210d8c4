// A set of r nodes, drawn with probability (product of their weights) / e[r].
#ifndef HUBMODEL_CORE_GIVEN_URN_H_
#define HUBMODEL_CORE_GIVEN_URN_H_

#include <vector>

#include "core/given/baseline.h"

namespace hubmodel::given {

// The nodes that have entries of their own in a row. They ascend, and the hub
// is not among them. If the row is `pooled`, an entry for each pool follows.
struct Listing {
  int hub = kNull;
  std::vector<int> nodes;
  bool pooled = false;

  int entries(int pools) const { return size_of(nodes) + (pooled ? pools : 0); }
  // The entry of any node but the hub.
  int entry(int node, int pool) const {
    if (!pooled) return hub != kNull && node > hub ? node - 1 : node;
    const auto at = std::lower_bound(nodes.begin(), nodes.end(), node);
    const bool found = at != nodes.end() && *at == node;
    return found ? static_cast<int>(at - nodes.begin()) : size_of(nodes) + pool;
  }
  // Lists all nodes instead, where pools would save little.
  void widen(int all_nodes);
};

// e holds the elementary symmetric sums of the weights.
class Urn {
 public:
  explicit Urn(Runtime& runtime)
      : runtime_(&runtime), kernel_(&runtime.kernel()) {}

  // The baseline times `lift`, one for each entry. The nodes that share a
  // pool's entry get their mean baseline.
  void fill(const Baseline& baseline, int context, const Listing& listing,
            const double* lift);

  std::vector<double>& weights() { return weight_; }
  const std::vector<double>& weights() const { return weight_; }
  int listed() const { return listed_; }
  // The nodes that an entry stands for in this context.
  double copies(int entry) const {
    return entry < listed_ ? 1 : copies_[entry - listed_];
  }

  // Works out e[0 .. most].
  void expand(int most);
  // -Inf where there are too few nodes.
  double log_sum(int r) const;

  // Of groups[r] draws of each size r up to `most`: the sum of one node's
  // chances, and of their squares, for each entry. Heavy nodes are exact to a
  // factor that shrinks with each of the `spare` sizes beyond.
  void chances(const double* groups, int most, int spare, double* expected,
               double* squared);

 private:
  bool expand_directly();
  void expand_by_ratios();

  Runtime* runtime_;
  const Kernel* kernel_;
  std::vector<double> weight_;
  std::vector<double> copies_;
  int listed_ = 0;
  int available_ = 0;

  int top_ = 0;
  bool in_logs_ = false;
  double scale_ = 1;
  double log_scale_ = 0;
  std::vector<double> sums_;  // e[r] x scale^r, or log(e[r])
  std::vector<double> ratio_;
  std::vector<double> inverse_;
  std::vector<double> work_;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_URN_H_
