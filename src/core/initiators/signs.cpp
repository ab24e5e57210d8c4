#include "core/initiators/signs.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/support/numbers.h"

namespace hubmodel {
namespace {

constexpr int kRounds = 6;
// The rows' prior counts for this many members.
constexpr double kStrength = 60;
constexpr double kTemper = 0.3;
// The more active a member, the likelier it is to start things.
constexpr double kActivity = 0.15;
// The same strength for rows of labelled groups, which are far less noisy.
constexpr double kLabelledStrength = 8;

// A group, and the place of one node among all memberships.
struct Seat {
  int group;
  int own;
  int begin;
  int end;

  int size() const { return end - begin; }
  // A large group says less about each of its pairs.
  double per_pair() const { return 1 / std::sqrt(size() - 1); }
};

void find_seats(const Groups& groups, int node, std::vector<Seat>& seats) {
  const Slots slots = groups.slots(node);
  seats.clear();
  for (int s = 0; s < slots.count; ++s) {
    const int g = slots.groups[s];
    const int begin = groups.offset(g);
    const int end = groups.offset(g + 1);
    const int* own =
        std::lower_bound(slots.members + begin, slots.members + end, node);
    if (end - begin > 1)
      seats.push_back({g, static_cast<int>(own - slots.members), begin, end});
  }
}

// Calls visit(node, seats, pairs) for each node. `pairs` has one for each other
// node and starts at zero, so no table of all pairs is ever stored.
template <class Pair, class Visit>
void for_nodes(const Groups& groups, Runtime& runtime, const Visit& visit) {
  std::vector<std::vector<Pair>> tables(runtime.threads());
  double work = 0;
  for (int node = 0; node < groups.nodes(); ++node)
    work += 8 * groups.work(node);
  runtime.for_ranges(groups.nodes(), work, [&](int first, int last) {
    std::vector<Pair>& pairs = tables[Runtime::thread()];
    pairs.resize(groups.nodes());
    std::vector<Seat> seats;
    for (int node = first; node < last; ++node) {
      if (node % 64 == 0 || groups.work(node) > 5e3) runtime.poll();
      find_seats(groups, node, seats);
      visit(node, seats, pairs);
      for (const Seat& seat : seats) {
        for (int i = seat.begin; i < seat.end; ++i)
          pairs[groups.member(i)] = {};
      }
    }
  });
}

// Copies of one group are seldom independent, so c of them count as sqrt(c).
struct Damped {
  explicit Damped(const Groups& groups)
      : weight(arma::sqrt(groups.weights())),
        frequency(groups.nodes(), arma::fill::zeros) {
    for (int g = 0; g < groups.count(); ++g) {
      for (int i = groups.offset(g); i < groups.offset(g + 1); ++i) {
        frequency[groups.member(i)] += weight[g];
      }
    }
    rarity = arma::accu(frequency) / frequency;
  }

  arma::vec weight;
  arma::vec frequency;
  arma::vec rarity;  // 1 / the node's share of all memberships
};

// What the groups say of a node and one other.
struct Record {
  double led = 0;       // the node started a group with the other in it
  double followed = 0;  // the other started one with the node in it
  double met = 0;       // as `led`, had all members been alike
  double seen = 0;      // both were in any group, labelled or not
};

// Turns scores into log-probabilities within each group.
void normalise_groups(const Groups& groups, arma::vec& scores) {
  for (int g = 0; g < groups.count(); ++g) {
    if (groups.size(g) == 0) continue;
    auto own = scores.subvec(groups.offset(g), groups.offset(g + 1) - 1);
    own -= own.max();
    own -= std::log(arma::accu(arma::exp(own)));
  }
}

}  // namespace

arma::vec unaided_scores(const Groups& groups, Runtime& runtime) {
  const Damped damped(groups);
  arma::vec scores(groups.memberships(), arma::fill::zeros);
  normalise_groups(groups, scores);
  for (int round = 0; round < kRounds; ++round) {
    runtime.report(0.7 * round / kRounds);
    const arma::vec share = arma::exp(scores);
    for_nodes<double>(
        groups, runtime, [&](int node, const auto& seats, auto& pairs) {
          // visit(other, what this group adds to the pair)
          const auto for_pairs = [&](const Seat& seat, const auto& visit) {
            const double weight = damped.weight[seat.group] * seat.per_pair();
            for (int i = seat.begin; i < seat.end; ++i) {
              if (i != seat.own)
                visit(groups.member(i), weight * (share[seat.own] + share[i]));
            }
          };
          double started = 0;
          double total = 0;
          for (const Seat& seat : seats) {
            started += damped.weight[seat.group] * share[seat.own];
            for_pairs(seat, [&](int j, double part) {
              pairs[j] += part;
              total += part;
            });
          }
          for (const Seat& seat : seats) {
            LogProduct fit;
            double rest = total;
            for_pairs(seat, [&](int j, double part) {
              fit *=
                  std::max(0.0, pairs[j] - part) * damped.rarity[j] + kStrength;
              rest -= part;
            });
            const double others =
                started - damped.weight[seat.group] * share[seat.own];
            scores[seat.own] =
                kTemper * (fit.log() -
                           (seat.size() - 1) *
                               std::log(std::max(rest, 0.0) + kStrength) +
                           std::log1p(std::max(others, 0.0))) +
                (kActivity - kTemper) * std::log(damped.frequency[node]);
          }
        });
    normalise_groups(groups, scores);
  }
  return scores;
}

// A labelled group is scored with one copy of itself left out, so its signs are
// like those of a group whose label is not known.
arma::mat labelled_signs(const Groups& groups, const arma::vec& unaided,
                         Runtime& runtime) {
  const Damped damped(groups);
  const std::vector<int>& labels = groups.labels();
  arma::mat signs(groups.memberships(), kSigns, arma::fill::zeros);
  for_nodes<Record>(
      groups, runtime, [&](int node, const auto& seats, auto& pairs) {
        double led = 0;
        double expected = 0;
        double total = 0;
        for (const Seat& seat : seats) {
          const int label = labels[seat.group];
          const double part = seat.per_pair();
          const double copies = groups.weights()[seat.group];
          const double known = label >= 0 ? copies : 0;
          const double own = label == node ? copies : 0;
          led += own;
          expected += known / seat.size();
          total += own / part;
          for (int i = seat.begin; i < seat.end; ++i) {
            Record& pair = pairs[groups.member(i)];
            pair.led += own * part;
            pair.followed += label == groups.member(i) ? copies * part : 0;
            pair.met += known * part / seat.size();
            pair.seen += copies;
          }
        }
        for (const Seat& seat : seats) {
          const int label = labels[seat.group];
          const int size = seat.size();
          const double part = seat.per_pair();
          const double known = label >= 0 ? 1 : 0;
          const double own = label == node ? 1 : 0;
          const double rate =
              (led - own + 0.5) / (expected - known / size + 0.5);
          // How well the others fit the node's own groups; how often it led
          // them and not they it; and how much more than its usual rate.
          LogProduct fit, ahead, habit;
          // How much of each other member's company the node has.
          LogProduct central;
          for (int i = seat.begin; i < seat.end; ++i) {
            if (i == seat.own) continue;
            const int j = groups.member(i);
            const Record& pair = pairs[j];
            const double forth = std::max(0.0, pair.led - own * part);
            const double back =
                std::max(0.0, pair.followed - (label == j ? part : 0));
            const double met = std::max(0.0, pair.met - known * part / size);
            fit *= (forth * damped.rarity[j] + kLabelledStrength) /
                   (std::max(0.0, total - own / part) + kLabelledStrength);
            ahead *= (forth + part / 2) / (back + part / 2);
            habit *= (forth + rate * part / 2) / (met + part / 2) / rate;
            central *= pair.seen / groups.frequency()[j];
          }
          const std::array<double, kSigns> row = {
              unaided[seat.own],
              std::log(groups.frequency()[node]),
              std::log(rate),
              std::log(led - own + 0.5),
              fit.log() * part,
              fit.log() / (size - 1),
              ahead.log() / (size - 1),
              habit.log() * part,
              central.log() / (size - 1)};
          for (int k = 0; k < kSigns; ++k) signs.at(seat.own, k) = row[k];
        }
      });
  return signs;
}

}  // namespace hubmodel
