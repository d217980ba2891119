// LEMON's HowardMmc as a min-plus subject.
//
//   g++ -std=c++17 -O2 -o lemon-subject lemon.cc -llemon
//   fuzzcheck run --subject ./lemon-subject

#include <lemon/howard_mmc.h>
#include <lemon/list_graph.h>

#include "subject.h"

namespace {

using subject::json;
using Graph = lemon::ListDigraph;
using Costs = Graph::ArcMap<long long>;

json rho(const json& request) {
  const subject::Graph input = subject::reachable(request.at("system"));
  Graph g;
  Costs costs(g);
  std::vector<Graph::Node> nodes;
  while (nodes.size() < input.states) nodes.push_back(g.addNode());
  for (const auto& arc : input.arcs) costs.set(g.addArc(nodes[arc.from], nodes[arc.to]), arc.cost);

  lemon::HowardMmc<Graph, Costs> howard(g, costs);
  if (howard.findCycleMean() == howard.NO_CYCLE) return {{"value", "inf"}};
  return {{"value", std::to_string(howard.cycleCost()) + "/" + std::to_string(howard.cycleSize())}};
}

}  // namespace

int main() {
  // LEMON multiplies sums of costs by lengths of cycles, in 64 bits.
  const json costs = {{"integer", true}, {"min", "-2147483648"}, {"max", "2147483647"}};
  return subject::serve({{"dioid", "min-plus"}, {"ops", json::array({"rho"})}, {"costs", costs}}, rho);
}
