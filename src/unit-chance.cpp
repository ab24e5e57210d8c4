// Chance, the ties and the initiators, compiled as one. See Makevars.
// NOLINTBEGIN(bugprone-suspicious-include)
#include "core/chance/baseline.cpp"
#include "core/chance/baseline_fit.cpp"
#include "core/chance/draw.cpp"
#include "core/chance/expected.cpp"
#include "core/chance/gregariousness.cpp"
#include "core/chance/margins.cpp"
#include "core/chance/shuffle.cpp"
#include "core/chance/tilts.cpp"
#include "core/initiators/initiators.cpp"
#include "core/initiators/signs.cpp"
#include "core/ties/direct.cpp"
#include "core/ties/sociality.cpp"
#include "core/ties/ties.cpp"
#include "core/ties/weights.cpp"
// NOLINTEND(bugprone-suspicious-include)
