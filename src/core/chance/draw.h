// Conditional Poisson sampling: a set of r nodes is drawn with probability
// (product of their weights) / e[r]. The normalising constant e[r] is the
// elementary symmetric polynomial of degree r in all the weights.
#ifndef HUBMODEL_CORE_CHANCE_DRAW_H_
#define HUBMODEL_CORE_CHANCE_DRAW_H_

#include <vector>

#include "core/chance/baseline.h"
#include "core/chance/tilts.h"

namespace hubmodel::chance {

// The nodes that have entries of their own in a party, in ascending order and
// without the hub. If the party is `pooled`, one entry for each pool follows.
struct Listing {
  // A party that is bound to a hub forms only groups that hold it. A free party
  // and the null have kNull here.
  int hub = kNull;
  std::vector<int> nodes;
  bool pooled = false;

  // The number of members that are fixed and not drawn: 1 for a hub, or 0.
  int fixed() const { return hub == kNull ? 0 : 1; }
  int entries(int pools) const { return size_of(nodes) + (pooled ? pools : 0); }
  // The entry of any node but the hub.
  int entry(int node, int pool) const {
    if (!pooled) return hub != kNull && node > hub ? node - 1 : node;
    const auto at = std::lower_bound(nodes.begin(), nodes.end(), node);
    const bool found = at != nodes.end() && *at == node;
    return found ? static_cast<int>(at - nodes.begin()) : size_of(nodes) + pool;
  }
  // Gives every node its own entry, if pools would save little work.
  void widen(int all_nodes);
};

// The distribution of one group's members, given its size.
class Draw {
 public:
  explicit Draw(Runtime& runtime)
      : runtime_(&runtime), kernel_(&runtime.kernel()), tilts_(*kernel_) {}

  // Sets each entry's weight to its baseline odds times `lift`. The nodes that
  // share a pool's entry get their mean baseline odds.
  void fill(const Baseline& baseline, int setting, const Listing& listing,
            const double* lift);
  // Sets one weight for each node, with no pools.
  void assign(const std::vector<double>& weights);
  // Keeps the baseline odds of the last fill(), and takes other lifts.
  void refill(const double* lift);
  // Leaves only the pools' nodes to be drawn.
  void remove_listed();

  std::vector<double>& weights() { return weight_; }
  const std::vector<double>& weights() const { return weight_; }
  int available() const { return available_; }
  int listed() const { return listed_; }
  // An entry's odds before its lift.
  double base(int entry) const { return base_[entry]; }
  // The number of nodes that an entry stands for in this setting.
  double copies(int entry) const { return copies_[entry]; }

  // Computes e[0 .. most]. If only sizes from `least` up are wanted, large ones
  // may use the saddle-point approximation: see Tilts.
  void expand(int most, int least = kExact);
  // log(e[r]), which is -Inf if fewer than r nodes can be drawn.
  double log_sum(int r) const;

  // Inclusion probabilities. For each entry, `expected` gets their sum over
  // groups[r] draws of each size r up to `most`, and `squared` the sum of their
  // squares. Nodes of high weight use a backward recursion, whose error falls
  // with each of the `spare` sizes by which it starts above `most`. With
  // `least`, both arrays must be padded to kWidest.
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
