// The search for the parties with the highest evidence.
#ifndef HUBMODEL_CORE_GIVEN_SEARCH_SEARCH_H_
#define HUBMODEL_CORE_GIVEN_SEARCH_SEARCH_H_

#include <vector>

#include "core/given/search/findings.h"
#include "core/given/search/proposals.h"

namespace hubmodel::given {

// A party that was tried and rejected.
struct Miss {
  Finding finding;
  double gain;  // in evidence; at most 0
};

// Backward elimination, followed by a local search. It draws no random numbers.
// docs/architecture.md has the pseudocode.
class Search {
 public:
  // `empty` is the fit with no party. Recording a step of the path costs most
  // of a sweep, so the path is kept only on request.
  Search(const State& empty, const Scope& scope, const Stopping& stopping,
         bool keeps_path);

  // Backward elimination from `fit`, and again from the best fit on the way,
  // with all its parties set free.
  void eliminate(State fit);
  // Replaces the best fit by this one, whatever its evidence, and converges it.
  void adopt(State fit);
  // The local search. It leaves the best fit converged. A `quick` one ends
  // before that, and tries no near misses.
  void improve(bool quick);

  State& best() { return best_; }
  // The evidence, plus the log prior of that number of parties.
  double score(const State& fit) const {
    return fit.evidence() + log_prior(scope_, fit);
  }
  double empty_score() const { return empty_score_; }
  // The highest score of any fit with a party, less that of the empty fit.
  double lead() const { return with_party_ - empty_score_; }
  // The parties that come nearest to improving the best fit.
  std::vector<Miss> misses() const;
  // The hubs of the best fit, and the candidates that were eliminated last.
  HubSet shortlist() const;
  // Ends the search. The course's trace ends at the score of the chosen step,
  // whose place in the path is returned.
  int finish(Course& course, std::vector<Step>& path);

 private:
  void descend(State fit, int most_falls);
  void converge();
  double tolerance() const;
  bool attempt(const std::vector<Change>& changes);
  State refit(const std::vector<Change>& changes, double bar) const;
  int record(const State& fit);

  const Scope& scope_;
  Stopping stopping_;
  bool keeps_path_;
  Runtime& runtime_;
  State best_;
  // The ids of the candidates and parties, in the order of their elimination.
  std::vector<int> eliminated_;
  double empty_score_ = 0;
  double with_party_ = -kInfinity;
  Course course_;
  std::vector<Step> path_;
};

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_SEARCH_SEARCH_H_
