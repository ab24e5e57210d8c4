// The search for the parties with the highest evidence.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_SEARCH_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_SEARCH_H_

#include <optional>
#include <vector>

#include "core/given/search/findings.h"
#include "core/given/search/proposals.h"

namespace hubmodel::given {

// A party that was tried and not kept.
struct Miss {
  Finding finding;
  double gain;  // in evidence; at most 0
};

// It draws no random numbers.
class Search {
 public:
  // `empty` is the fit with no party. A step of the path costs most of a
  // sweep, so it is kept only if wanted.
  Search(const State& empty, const Scope& scope, const Stopping& stopping,
         bool keeps_path);

  // Drops parties from the fit until it is well past the best, and keeps that.
  // It then does so again from that, with all its parties set free.
  void eliminate(State fit);
  // A first idea of the evidence: one way down, in a few long steps.
  void glance(State fit) { descend(std::move(fit), Pace::kHasty); }
  // Takes a fit that was found in some other way, whatever its evidence.
  void adopt(State fit);
  // Changes the best fit until no change gains, and converges it.
  void improve();

  State& best() { return best_; }
  // The evidence with the prior of the parties.
  double score(const State& fit) const {
    return fit.evidence() + log_prior(scope_, fit);
  }
  double empty_score() const { return empty_score_; }
  // The highest score of a fit with a party, even one that loses to none.
  double score_with_party() const { return with_party_; }
  // The best additions of the last round, if none was made.
  const std::vector<Miss>& misses() const { return misses_; }
  // The hubs of the best fit, and the candidates that the search kept longest.
  HubSet shortlist() const;
  // Ends the search. The course's trace ends at the score of the chosen step,
  // whose place in the path is returned.
  int finish(Course& course, std::vector<Step>& path);

 private:
  enum class Pace { kWhole, kToBest, kHasty };

  void descend(State fit, Pace pace);
  // How many changes a round may make and still be the last.
  int tolerated() const;
  Course converge();
  int try_changes(std::vector<Change> changes);
  int try_drops();
  int try_additions();
  int try_joint_bindings();
  bool applies(const Change& change) const;
  double attempt(const std::vector<Change>& changes);
  int record(const State& fit);

  const Scope& scope_;
  Stopping stopping_;
  bool keeps_path_;
  Runtime& runtime_;
  State best_;
  // The ids of the candidates and parties; those that lasted longest come last.
  std::vector<int> lasting_;
  double empty_score_;
  double with_party_ = -kInfinity;
  Course course_;
  // Whether the last change gained much more than its trial said. The sweeps
  // then still gain by themselves, and would pass any change that is unsure.
  bool drifting_ = false;
  Failures failures_;
  std::vector<Miss> misses_;
  std::vector<Step> path_;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_SEARCH_H_
