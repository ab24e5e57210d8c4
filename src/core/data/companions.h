// Who is likely to be with some nodes, from their shared groups alone.
#ifndef HUBMODEL_CORE_DATA_COMPANIONS_H_
#define HUBMODEL_CORE_DATA_COMPANIONS_H_

#include <vector>

#include "core/data/pairs.h"

namespace hubmodel {

class Companions {
 public:
  Companions(const Groups& groups, Runtime& runtime);

  // Each member shares out about one vote by Newman's weights. Unless `hidden`
  // is kNull, the members and that node are one of the groups, which is then
  // left out.
  void vote(const int* members, int size, int hidden,
            std::vector<double>& votes) const;

 private:
  Pairs pairs_;
  std::vector<double> weight_;
  std::vector<double> total_;
};

}  // namespace hubmodel

#endif  // HUBMODEL_CORE_DATA_COMPANIONS_H_
