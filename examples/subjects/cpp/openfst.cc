// OpenFst's TropicalWeight as a min-plus subject.
//
//   g++ -std=c++17 -O2 -o openfst-subject openfst.cc -lfst
//   fuzzcheck run --subject ./openfst-subject
//
// It names no tolerance, so the laws are held to exact equality, as OpenFst's
// operator== is.

#include <fst/float-weight.h>

#include "subject.h"

namespace {

using subject::json;

json answer(const json& request) {
  const double a = std::stod(request.at("a").get<std::string>());
  const double b = std::stod(request.at("b").get<std::string>());
  const fst::TropicalWeight x(static_cast<float>(a)), y(static_cast<float>(b));
  // Rounding an operand would be the adapter's doing, and no fault of OpenFst.
  if (x.Value() != a || y.Value() != b) return {{"skip", "no float holds the operand"}};
  return subject::value((request.at("op") == "plus" ? Plus(x, y) : Times(x, y)).Value());
}

}  // namespace

int main() {
  const json costs = {{"integer", true}, {"min", "-4294967296"}, {"max", "4294967296"}};
  return subject::serve({{"dioid", "min-plus"}, {"ops", json::array({"plus", "times"})}, {"costs", costs}}, answer);
}
