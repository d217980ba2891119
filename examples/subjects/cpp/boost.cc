// Boost.Graph's minimum_cycle_mean and maximum_cycle_mean as a subject.
//
//   g++ -std=c++17 -O2 -o boost-subject boost.cc
//   fuzzcheck run --subject './boost-subject min-plus'
//   fuzzcheck run --subject './boost-subject max-plus --skip-no-cycle'
//
// Boost says "no cycle" for some graphs that have one. With --skip-no-cycle the
// subject declines whenever Boost says so, which lets rarer faults show.

#include <cmath>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/howard_cycle_ratio.hpp>

#include "subject.h"

namespace {

using subject::json;
using Edge = boost::property<boost::edge_weight_t, double, boost::property<boost::edge_index_t, std::size_t>>;
using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Edge>;

// By default Boost ignores improvements below 0.005. Its traits let a caller ask
// for more precision, which the tolerance in hello needs.
struct Precise : boost::mcr_float<> {
  static double epsilon() { return -1e-7; }
};

double cycleMean(const subject::Graph& input, bool maximum) {
  Graph g(input.states);
  std::size_t count = 0;
  for (const auto& arc : input.arcs) add_edge(arc.from, arc.to, Edge(static_cast<double>(arc.cost), count++), g);
  const auto vertices = get(boost::vertex_index, g);
  const auto weights = get(boost::edge_weight, g);
  const auto edges = get(boost::edge_index, g);
  return maximum ? maximum_cycle_mean(g, vertices, weights, edges, nullptr, Precise())
                 : minimum_cycle_mean(g, vertices, weights, edges, nullptr, Precise());
}

}  // namespace

int main(int argc, char** argv) {
  const std::string dioid = argc > 1 ? argv[1] : "";
  const bool skip = argc > 2 && std::string(argv[2]) == "--skip-no-cycle";
  if ((dioid != "min-plus" && dioid != "max-plus") || argc != 2 + skip) {
    std::cerr << "usage: " << argv[0] << " min-plus|max-plus [--skip-no-cycle]\n";
    return 2;
  }
  const json hello = {{"dioid", dioid},
                      {"ops", json::array({"rho"})},
                      {"costs", {{"integer", true}, {"min", "-100000"}, {"max", "100000"}}},
                      {"tolerance", "1e-7"}};
  return subject::serve(hello, [&](const json& request) -> json {
    const double mean = cycleMean(subject::reachable(request.at("system")), dioid == "max-plus");
    if (skip && std::isinf(mean)) return {{"skip", "Boost finds no cycle"}};
    return subject::value(mean);
  });
}
