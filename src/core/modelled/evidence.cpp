#include "core/modelled/evidence.h"

#include <utility>
#include <vector>

#include "core/modelled/moves.h"
#include "core/modelled/shrinkage.h"
#include "core/search/evidence.h"

namespace hubmodel {
namespace {

// The shrinkage fit, as EvidenceSearch wants it.
class DenseState : public Shrinkage {
 public:
  static constexpr double kToll = 0;
  // Swaps are ranked by the heir's share of the groups, and all are tried.
  static constexpr bool kSwapsHaveGains = false;
  static bool hopeless(const DenseMove& move) { return move.gain < -30; }
  static int most_trials(const HubSet&) { return -1; }

  explicit DenseState(Shrinkage fit) : Shrinkage(std::move(fit)) {}

  double loglik() const {
    return EStep(estep().groups(), hubs(), estep().runtime())
        .expect(posterior_means());
  }
  void warm(int times) { sweep(times); }
  static double drift() { return 0; }
  std::vector<DenseMove> weakest(int, int count) const {
    return drop_moves(estep(), arma::zeros(hubs().size()), count);
  }
  std::vector<DenseMove> drops(double) const {
    return drop_moves(estep(), optimism(), size_of(hubs()));
  }
  std::vector<DenseMove> swaps(const HubSet& candidates) const {
    return swap_moves(*this, candidates);
  }
  std::vector<DenseMove> adds(const HubSet& candidates, double) const {
    return add_moves(*this, candidates);
  }
  DenseState moved(const std::vector<DenseMove>& moves) const {
    return DenseState(make_moves(*this, moves));
  }
};

}  // namespace

Selection select_by_evidence(const Groups& groups, const HubSet& candidates,
                             const Settings& settings, Runtime& runtime) {
  EStep estep(groups, settings.start ? settings.start->hubs : candidates,
              runtime);
  if (settings.start) estep.expect(*settings.start);
  EvidenceSearch<DenseState> search(candidates, runtime);
  search.eliminate(
      DenseState({std::move(estep), Prior(groups, runtime.kernel())}));
  search.improve();
  Selection selection{search.best().converge(settings), {}, 0};
  selection.chosen = search.finish(selection.fit, selection.path);
  return selection;
}

}  // namespace hubmodel
