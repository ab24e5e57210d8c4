// A set of r nodes, drawn with probability (product of their weights) / e[r].
#ifndef HUBMODEL_CORE_CHANCE_DRAW_H_
#define HUBMODEL_CORE_CHANCE_DRAW_H_

#include <vector>

#include "core/chance/baseline.h"
#include "core/chance/tilts.h"

namespace hubmodel::chance {

// The nodes that have entries of their own in a party. They ascend, and the hub
// is not among them. If the party is `pooled`, an entry for each pool follows.
struct Listing {
  // A party that is bound to a hub forms only groups that hold it. A free party
  // and the null have kNull here.
  int hub = kNull;
  std::vector<int> nodes;
  bool pooled = false;

  // The members of a group that are not drawn.
  int fixed() const { return hub == kNull ? 0 : 1; }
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
class Draw {
 public:
  explicit Draw(Runtime& runtime)
      : runtime_(&runtime), kernel_(&runtime.kernel()), tilts_(*kernel_) {}

  // The baseline times `lift`, one for each entry. The nodes that share a
  // pool's entry get their mean baseline.
  void fill(const Baseline& baseline, int setting, const Listing& listing,
            const double* lift);
  // Nodes of those weights, with no pools.
  void assign(const std::vector<double>& weights);
  // The same baseline times other lifts.
  void refill(const double* lift);
  // Leaves only the pools' nodes to be drawn.
  void remove_listed();

  std::vector<double>& weights() { return weight_; }
  const std::vector<double>& weights() const { return weight_; }
  int available() const { return available_; }
  int listed() const { return listed_; }
  // An entry's odds before its lift.
  double base(int entry) const { return base_[entry]; }
  // The nodes that an entry stands for in this setting.
  double copies(int entry) const { return copies_[entry]; }

  // Works out e[0 .. most]. If sizes below `least` are not wanted, the large
  // ones may be approximate: see Tilts.
  void expand(int most, int least = kExact);
  // -Inf where there are too few nodes.
  double log_sum(int r) const;

  // Of groups[r] draws of each size r up to `most`: the sum of one node's
  // chances, and of their squares, for each entry. Heavy nodes are exact to a
  // factor that shrinks with each of the `spare` sizes beyond. With a `least`,
  // both arrays are padded to kWidest.
  void chances(const double* groups, int most, int spare, double* expected,
               double* squared, int least = kExact);

  static constexpr int kExact = -1;

 private:
  void fill_pools(const Baseline& baseline, int setting,
                  const Listing& listing);
  int tilt(int least, int most);
  void expand_exactly(int most);
  bool expand_directly();
  void add_pools();
  void expand_by_ratios();
  void exact_chances(const double* groups, int most, int spare,
                     double* expected, double* squared);

  Runtime* runtime_;
  const Kernel* kernel_;
  std::vector<double> base_;
  std::vector<double> weight_;
  std::vector<double> copies_;  // padded to kWidest
  int listed_ = 0;
  int available_ = 0;

  Tilts tilts_;
  std::vector<double> padded_;  // the weights, for the tilts
  int tilted_ = 0;              // the least size that they serve

  int top_ = 0;
  bool in_logs_ = false;
  double scale_ = 1;
  double log_scale_ = 0;
  std::vector<double> sums_;  // e[r] x scale^r, or log(e[r])
  std::vector<double> ratio_;
  std::vector<double> inverse_;
  std::vector<double> work_;
};

}  // namespace hubmodel::chance

#endif  // HUBMODEL_CORE_CHANCE_DRAW_H_
