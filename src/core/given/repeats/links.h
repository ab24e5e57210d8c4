// Repeats: groups that record a recent group of their stratum again, perhaps
// with some change of members. That earlier group is the "forerunner".
#ifndef HUBMODEL_CORE_GIVEN_REPEATS_LINKS_H_
#define HUBMODEL_CORE_GIVEN_REPEATS_LINKS_H_

#include <array>
#include <vector>

#include "core/data/groups.h"
#include "core/given/party/layout.h"

namespace hubmodel::given {

constexpr int kLevels = kStays.size();

// No group looks further back than this for its forerunner. It bounds the cost.
constexpr int kMostLinks = 40;

// A link from a group to a possible forerunner, with the three categories that
// set its prior odds.
struct Link {
  int from;
  int place;      // how far back it lies
  int gap;        // the time between them, relative to the usual gap
  int closeness;  // of the two sizes
};

// The prior odds of a link, against the group being no repeat, are a product of
// three factors. A "level" is one of kStays.
struct LinkOdds {
  static constexpr int kPlaces = 11;
  static constexpr int kGaps = 3;
  static constexpr int kClosenesses = 3;
  static constexpr int kFactors = kPlaces + kGaps + kClosenesses * kLevels;

  static std::array<int, 3> factors_of(const Link& link, int level) {
    return {link.place, kPlaces + link.gap,
            kPlaces + kGaps + link.closeness * kLevels + level};
  }
  double of(const Link& link, int level) const {
    const auto [a, b, c] = factors_of(link, level);
    return factor[a] * factor[b] * factor[c];
  }

  std::vector<double> factor;  // empty where the groups have no times
  double usual_gap = 0;
};

// The links of each raw group.
class Links {
 public:
  // `extra` members are taken to be missing from each group.
  Links(const RawGroups& raw, const Survey& survey, double usual_gap,
        int extra = 0);
  // The median time between groups of one stratum that do not share a time.
  static double usual_gap(const RawGroups& raw, const Survey& survey);

  // By stratum, then time, then turn. Forerunners come first.
  const std::vector<int>& order() const { return order_; }
  int begin(int group) const { return span_[group].first; }
  int end(int group) const { return span_[group].second; }
  int count() const { return size_of(links_); }
  const Link& operator[](int i) const { return links_[i]; }

 private:
  std::vector<int> order_;
  std::vector<std::pair<int, int>> span_;
  std::vector<Link> links_;
};

// The distribution of a repeat's members, given its forerunner and its size.
class RepeatDraw {
 public:
  RepeatDraw(const Baseline& baseline, Runtime& runtime)
      : baseline_(baseline), draw_(runtime) {}

  // `before` are the forerunner's members.
  void follow(const int* before, int count, int context, int size);
  // The draw at one level of kStays, expanded up to the group's size.
  const Draw& at_level(int level);
  const Listing& listing() const { return listing_; }
  int entry(int node) const {
    return listing_.entry(node, baseline_.pool(node));
  }
  // The log of the product of those nodes' weights, over the normaliser.
  double loglik(const int* members, int count) const;

 private:
  const Baseline& baseline_;
  Draw draw_;
  Listing listing_;
  std::vector<double> ones_;
  std::vector<std::pair<int, double>> staying_;  // entries, and their baseline
  int size_ = 0;
  double even_ = 1;  // the weight of a node that joins half the time
};

// Each link's log-likelihood at each level; levels x links.
arma::mat link_logliks(const RawGroups& raw, const Links& links,
                       const Baseline& baseline, Runtime& runtime);

}  // namespace hubmodel::given

#endif  // HUBMODEL_CORE_GIVEN_REPEATS_LINKS_H_
