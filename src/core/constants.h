// The choices that can change a result of the model given sizes, each with its
// reason. `make constants` halves and doubles each, for vignette("method").
// The grids at the end are not varied.
#ifndef HUBMODEL_CORE_CONSTANTS_H_
#define HUBMODEL_CORE_CONSTANTS_H_

#include <array>

namespace hubmodel {

// The evidence that each party must pay. One that lifts nobody fits as well as
// none, and would otherwise get in wherever there are many real ones.
constexpr double kPartyCost = 1;
// The first prior's weight at no lift, against about 0.6 on all other lifts.
constexpr double kFirstSpike = 0.6;
// How fast the first prior falls with the log of a lift.
constexpr double kFirstDecay = 0.6;
// Past this many nodes, a party expects no more members.
constexpr double kPartyAmong = 150;
// The first prior counts for this many lifts when the prior is learned.
constexpr double kPriorLifts = 10;
// Neighbouring points of the prior trade this share of their weight, so that no
// gap opens where a few parties happen to have no lift.
constexpr double kSmoothing = 0.05;
// The grid of log lifts runs this far past the log of the number of nodes, so
// that a rare node can be a loyal follower.
constexpr double kHeadroom = 3.5;
// The precision of the log baselines during a search. It is too low to matter,
// so that no node becomes a hub by being frequent.
constexpr double kWidePrecision = 0.25;
// Afterwards it is learned, until a sweep raises it by less than this share.
constexpr double kSettledSpread = 0.05;
// Each bin of group sizes starts this share above the last.
constexpr double kBinGrowth = 0.25;
// A bin holds at least this many groups, so that its weights can be estimated.
constexpr double kFewestInBin = 8;
// The groups' worth by which a party's sizes are first drawn to those of all.
constexpr double kFirstStrength = 20;

// Sizes are put in classes until no more than this share of the variance of
// their logs is left within them. Each class costs a party one more draw.
constexpr double kLeftInPartyClasses = 0.1;
// The same for ties and shuffles, where classes cost little.
constexpr double kLeftInTieClasses = 0.015;

// The variance of the slopes on size before it is learned, and where it is not.
// It is wide: real animals have about a tenth of it.
constexpr double kFirstSlopeVariance = 1;

// In completing a group, this is added to the groups of each member, so that
// one that was seldom seen has less say.
constexpr double kUnseenGroups = 3;

// A tie is set against so many common companions, the closest. More add noise,
// and cost the cube of their number.
constexpr int kMostCompanions = 20;

// A group may repeat any of this many before it, whatever their times.
constexpr int kRecent = 5;
// The first odds that a group repeats one given forerunner in one given way.
constexpr double kFirstOdds = 0.02;
// Those odds count for this many repeats when they are learned.
constexpr double kPriorLinks = 0.2;

// "auto" offers the paper's model the candidates that lasted longest given
// sizes: this many, or twice the hubs. The rest cost time and seldom win.
constexpr int kShortlist = 100;
// The two models' evidences are approximate in different ways. Within this much
// a group, "auto" takes them as equal.
constexpr double kSlack = 0.05;

// Lifts are relative to the groups without a hub. Where those are less than
// this share of all, they say too little, and other hubs' groups make it up.
constexpr double kLeastHubless = 0.1;
// A party's non-members are the nodes whose lifts are within this factor of its
// lower quartile. So up to three quarters of the nodes can be members.
constexpr double kNonMemberRange = 4;

// The sweeps of all parties after a change, before its evidence is believed.
constexpr int kSweeps = 4;
// The most sweeps that a new party gets while all else is held.
constexpr int kTrialSweeps = 6;
// It gets no more once a sweep has moved its gain by less than this share of
// what it lacks, which it could then never make up.
constexpr double kSettledShare = 0.1;
// The most sweeps in the refit of a rival hub. The baseline and the party trade
// groups slowly, so it needs many more than a trial.
constexpr int kFairSweeps = 30;
// On the way down from all candidates, this share of the parties goes in a
// step. Where more are idle, as few as this share may stay.
constexpr double kDropShare = 0.2;
// A party is idle if it earns less than this share of what even one with no
// lifts would cost. Such parties seldom recover, and most candidates' are so.
constexpr double kIdleShare = 0.5;
// A node in this share of a party's groups is tried as its hub.
constexpr double kRegularShare = 0.5;
// So many such nodes are tried, and so many changes may fail in a party.
constexpr int kFew = 3;
// A new party starts with this share of its hub's groups. With much less it
// sees no followers, and with much more it takes the baseline for them.
constexpr double kFirstShare = 0.3;
// A hub that is set free starts at these odds of attending, between those of a
// hub that is missed and those of a crowd's member.
constexpr double kFirstAttendanceOdds = 3;
// Changes whose groups overlap by more than this share are not made together.
constexpr double kMostOverlap = 0.25;
// The evidence is known to about this. Changes that gain less would undo one
// another.
constexpr double kLeastGain = 0.25;
// The search goes on while a round adds this share to the evidence for the
// parties, so that a second search from its result finds little more.
constexpr double kSettledEvidence = 5e-4;
// A change that loses less evidence than this in its trial is a near miss, and
// may yet gain in a full refit.
constexpr double kNearMiss = 6;
// Past this many parties, it costs too much to start again with all of them
// free.
constexpr int kFewParties = 100;
// A trial holds the priors and the other parties, and so overstates a
// difference in evidence. Probabilities use this share of it.
constexpr double kTrialTrust = 0.7;
// The model is never quite true, so the error of a difference in evidence grows
// with the root of the groups. In a party of more groups than this, a rival
// hub's lead or lag is discounted by that much.
constexpr double kModestParty = 100;

// A repeat is drawn from the baseline, with its forerunner's members raised to
// about these odds of staying.
constexpr std::array<double, 4> kStays = {1.5, 10, 100, 5000};
// The log lifts below 0. Counts that fall far short are small, so a coarser
// grid serves there.
constexpr double kBelowZero[] = {-5.5, -3.2, -1.6, -0.5};
// From a node that keeps to one stratum to one that minds none.
constexpr double kStrengths[] = {0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 1000};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_CONSTANTS_H_
