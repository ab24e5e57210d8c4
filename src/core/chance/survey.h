// The sampling design: what the null model knows of the groups besides their
// members.
#ifndef HUBMODEL_CORE_CHANCE_SURVEY_H_
#define HUBMODEL_CORE_CHANCE_SURVEY_H_

#include <vector>

#include "core/data/groups.h"

namespace hubmodel {

// Where and when groups were seen. A context is a stratum, together with a
// stretch of time in which no node comes or goes, and with a focal node.
struct Survey {
  int strata = 1;
  std::vector<int> stratum = {0};  // of each context; -1 if it was never fitted
  std::vector<int> series = {0};   // of each; groups repeat only within one
  std::vector<double> time;        // some moment of each context
  std::vector<double> from;  // each node's window; empty if there are none
  std::vector<double> to;
  // What a node's odds are multiplied by outside its window. It is above 0 only
  // for new groups, where the windows are guesses.
  double outside = 0;
  // The focal node of each context, which is in its groups by design and so is
  // not drawn. It is kUnknown if there is none, and kNull if the focal animal
  // is not among the nodes. Empty if no context has one.
  std::vector<int> focal = {};
  // Whether nodes may differ in their taste for large groups.
  bool gregarious = false;

  int contexts() const { return static_cast<int>(stratum.size()); }
  int focal_of(int context) const {
    return focal.empty() ? kUnknown : focal[context];
  }
  // The number of focal members in each group of the context: 0 or 1.
  int focals(int context) const { return focal_of(context) != kUnknown; }
  bool in_window(int context, int node) const {
    return from.empty() ||
           (from[node] <= time[context] && time[context] <= to[node]);
  }
  // The factor by which windows and focal sampling multiply a node's odds.
  double about(int context, int node) const {
    return node == focal_of(context)  ? 0
           : in_window(context, node) ? 1
                                      : outside;
  }
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_CHANCE_SURVEY_H_
