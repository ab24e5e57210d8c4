// How the groups were watched: all that chance is told besides their members.
#ifndef HUBMODEL_CORE_CHANCE_SURVEY_H_
#define HUBMODEL_CORE_CHANCE_SURVEY_H_

#include <vector>

namespace hubmodel {

// Where and when groups were seen. A context is a stratum, together with a
// stretch of time in which no node comes or goes.
struct Survey {
  int strata = 1;
  std::vector<int> stratum = {0};  // of each context; -1 if it was never fitted
  std::vector<int> series = {0};   // the same, with a number for every stratum
  std::vector<double> time;        // some moment of each context
  std::vector<double> from;  // each node's window; empty if there are none
  std::vector<double> to;
  // What a node's odds are multiplied by outside its window. It is above 0 only
  // for new groups, where the windows are guesses.
  double outside = 0;

  int contexts() const { return static_cast<int>(stratum.size()); }
  bool present(int context, int node) const {
    return from.empty() ||
           (from[node] <= time[context] && time[context] <= to[node]);
  }
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_CHANCE_SURVEY_H_
