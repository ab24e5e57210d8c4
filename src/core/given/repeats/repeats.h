// The mixture component of repeats: see links.h.
#ifndef HUBMODEL_CORE_GIVEN_REPEATS_REPEATS_H_
#define HUBMODEL_CORE_GIVEN_REPEATS_REPEATS_H_

#include <memory>
#include <vector>

#include "core/given/party/layout.h"
#include "core/given/repeats/links.h"

namespace hubmodel::given {

// The links' likelihoods are worked out at one baseline and then held, so that
// a sweep costs nothing more for them.
class Repeats {
 public:
  // The links' prior odds are estimated, unless `odds` gives them.
  Repeats(const RawGroups& raw, const Layout& layout, const Baseline& baseline,
          LinkOdds odds = {});

  void refresh(const Baseline& baseline);
  // Updates the prior odds. `fresh` has each group's log-likelihood if it is no
  // repeat.
  void improve(const arma::vec& fresh, int rounds);

  // For each of the layout's groups: the log of the sum of odds x likelihood
  // over its links, and the log of 1 + the sum of their odds.
  const arma::vec& score() const { return score_; }
  const arma::vec& log_total() const { return log_total_; }
  // The number of free parameters: the factors that some link uses, less two
  // that only rescale the others.
  int freedom() const;
  const LinkOdds& odds() const { return odds_; }
  const std::vector<int>& order() const { return links_->order(); }
  // The most probable forerunner of a raw group, or -1.
  int forerunner(int group) const;

 private:
  // Likelihoods over exp(top), which is the group's largest.
  struct Table {
    arma::mat likelihood;
    std::vector<double> top;
  };

  void mix();
  // The sums over a raw group's links of the odds, and of odds x likelihood.
  std::pair<double, double> sums(int group) const;

  const RawGroups* raw_;
  const Layout* layout_;
  LinkOdds odds_;
  std::shared_ptr<const Links> links_;
  std::shared_ptr<const Table> table_;
  arma::vec score_;
  arma::vec log_total_;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_REPEATS_REPEATS_H_
