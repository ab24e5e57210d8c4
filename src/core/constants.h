// The constants that can change a result of the default model, each with its
// reason. docs/architecture.md defines the terms. `make constants` halves and
// doubles each one, apart from the grids at the end, for docs/constants.md.
#ifndef HUBMODEL_CORE_CONSTANTS_H_
#define HUBMODEL_CORE_CONSTANTS_H_

#include <array>

namespace hubmodel {

// The prior cost of each party, in units of log evidence. A party that lifts
// nobody fits as well as no party, so without a cost it would be admitted
// wherever there are many real ones.
constexpr double kPartyCost = 1;
// The initial prior of the log lifts is a spike at 0 and a slab. This is the
// spike's weight, against about 0.6 for the slab.
constexpr double kFirstSpike = 0.6;
// The slab's rate of exponential decay in the absolute log lift.
constexpr double kFirstDecay = 0.6;
// Among more nodes than this, the prior number of a party's members stops
// growing with the number of nodes.
constexpr double kPartyAmong = 150;
// When the prior of the lifts is estimated, the initial prior counts as this
// many observed lifts.
constexpr double kPriorLifts = 10;
// The estimated prior is smoothed: neighbouring grid points exchange this share
// of their weight. Otherwise a few parties would leave gaps in it.
constexpr double kSmoothing = 0.05;
// The grid of log lifts runs this far past the log of the number of nodes, so
// that a rare node can be a loyal follower.
constexpr double kHeadroom = 3.5;
// The prior precision of the nodes' log baseline odds during a search. It is
// low, so that no node becomes a hub merely because it is frequent.
constexpr double kWidePrecision = 0.25;
// After the search that precision is estimated, until a sweep raises it by less
// than this share.
constexpr double kSettledSpread = 0.05;
// A party has a mixing weight for each bin of group sizes. Each bin starts at
// least this share above the start of the last.
constexpr double kBinGrowth = 0.25;
// A bin holds at least this many groups, so that its weights can be estimated.
constexpr double kFewestInBin = 8;
// The initial Dirichlet concentration, in groups, with which a party's
// distribution of sizes is shrunk towards that of all groups.
constexpr double kFirstStrength = 20;

// Baseline odds differ between classes of group sizes. Classes are split until
// at most this share of the variance of log size lies within them. Each class
// adds a normalising constant to every party's update.
constexpr double kLeftInPartyClasses = 0.1;
// The same for ties and shuffles, where classes cost little.
constexpr double kLeftInTieClasses = 0.015;

// The initial prior variance of the nodes' slopes on group size, and the final
// one where it is not estimated. It is wide: real animals have about a tenth of
// it.
constexpr double kFirstSlopeVariance = 1;

// When a missing member is predicted from the others, this pseudocount is added
// to each member's sightings, so that a rarely seen one has less weight.
constexpr double kUnseenGroups = 3;

// A direct tie is conditional on this many common companions, the closest. More
// would add noise, and the cost is cubic in their number.
constexpr int kMostCompanions = 20;

// A group may repeat any that was seen at its own time or at this many before,
// since a herd that lasts is not found in every survey.
constexpr int kRecent = 5;
// The initial prior odds that a group repeats one given earlier group, at one
// given level of kStays.
constexpr double kFirstOdds = 0.02;
// When those odds are estimated, the initial ones count as this many repeats.
constexpr double kPriorLinks = 0.2;

// "auto" also fits the paper's model, with the candidates that survived
// backward elimination longest: this many, or twice the number of hubs. The
// rest cost time and are seldom chosen.
constexpr int kShortlist = 100;
// The two models' evidences are approximated in different ways, so "auto" takes
// them as equal if they differ by less than this for each group.
constexpr double kSlack = 0.05;

// Reported lifts are relative to the groups without a hub. If those are less
// than this share of all groups, other hubs' groups make up the difference.
constexpr double kLeastHubless = 0.1;
// A party's non-members are the nodes whose lifts are within this factor of its
// lower quartile. So up to three quarters of the nodes can be members.
constexpr double kNonMemberRange = 4;

// The number of sweeps in a refit, before its evidence is compared.
constexpr int kSweeps = 4;
// The most updates of a new party in a trial, where all else is held fixed.
constexpr int kTrialSweeps = 6;
// A trial ends early once an update changes its gain by less than this share of
// its shortfall, which it could then never make up.
constexpr double kSettledShare = 0.1;
// The most sweeps in the refit of a rival hub. The baseline and the party trade
// groups slowly, so it needs many more than a trial.
constexpr int kFairSweeps = 30;
// A step of backward elimination removes this share of the parties. If more are
// idle it removes those too, but keeps at least this share.
constexpr double kDropShare = 0.2;
// A party is idle if it adds less to the leave-one-out likelihood than this
// share of the cost of its mixing weight. Most candidates' parties are idle,
// and they seldom recover.
constexpr double kIdleShare = 0.5;
// A node in this share of a party's groups is tried as its hub.
constexpr double kRegularShare = 0.5;
// The search tries this many of the best alternatives of each kind: rival hubs
// for a party, and changes that narrowly lost in their trials.
constexpr int kFew = 3;
// A new party starts with this share of its hub's groups. With much less it
// sees no followers, and with much more it takes the baseline for them.
constexpr double kFirstShare = 0.3;
// When a party is set free, its former hub starts at these odds of attending:
// between those of a hub that is sometimes missed and of a crowd's member.
constexpr double kFirstAttendanceOdds = 3;
// Changes whose groups overlap by more than this share are not made together.
constexpr double kMostOverlap = 0.25;
// The numerical error of the evidence is about this. Changes that gain less
// could undo one another.
constexpr double kLeastGain = 0.25;
// A fit has converged once some sweeps add less than this share to the evidence
// for the parties.
constexpr double kSettledEvidence = 5e-4;
// The search goes on while a round adds this share to that evidence. Later
// rounds add 1 or 2% in all, and predict held-out groups no better.
constexpr double kLeastRound = 0.02;
// A change that loses less evidence than this in its trial is a near miss, and
// may yet gain in a full refit.
constexpr double kNearMiss = 6;
// With more parties than this, the second backward elimination, in which all
// parties are free, is skipped as too slow.
constexpr int kFewParties = 100;
// A trial holds the priors and the other parties fixed, and so overstates a
// difference in evidence. Probabilities use this share of the difference.
constexpr double kTrialTrust = 0.7;
// Under a misspecified model, the error of a difference in evidence grows with
// the square root of the number of groups. In a party with more groups than
// this, differences between rival hubs are divided by that growth.
constexpr double kModestParty = 100;

// A repeat is drawn from the baseline, with the members of the earlier group
// raised to about one of these odds of staying.
constexpr std::array<double, 4> kStays = {1.5, 10, 100, 5000};
// The grid of negative log lifts. It can be coarse, since counts far below
// expectation are small.
constexpr double kBelowZero[] = {-5.5, -3.2, -1.6, -0.5};
// The grid of gamma shapes for a node's factors across strata: from a node that
// keeps to one stratum, to one that is equally common in all.
constexpr double kStrengths[] = {0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 1000};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_CONSTANTS_H_
