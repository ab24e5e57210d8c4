// How the groups were watched: all that chance is told besides their members.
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
  // Of each context, or empty: the node that is in its groups by design, and so
  // is not drawn. kUnknown if it has none, and kNull if that is none of ours.
  std::vector<int> focal = {};
  // Whether nodes may differ in their taste for large groups.
  bool gregarious = false;

  int contexts() const { return static_cast<int>(stratum.size()); }
  int focal_of(int context) const {
    return focal.empty() ? kUnknown : focal[context];
  }
  // The members of each of a context's groups that are there by design.
  int focals(int context) const { return focal_of(context) != kUnknown; }
  bool in_window(int context, int node) const {
    return from.empty() ||
           (from[node] <= time[context] && time[context] <= to[node]);
  }
  // What the node's odds of being drawn are multiplied by.
  double about(int context, int node) const {
    return node == focal_of(context)  ? 0
           : in_window(context, node) ? 1
                                      : outside;
  }
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_CHANCE_SURVEY_H_
