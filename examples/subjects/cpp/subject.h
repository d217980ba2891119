// What the C++ subjects share: the loop over requests, and reading a system.
#pragma once

#include <charconv>
#include <exception>
#include <iostream>
#include <map>
#include <string>
#include <vector>

#include <nlohmann/json.hpp>

namespace subject {

using nlohmann::json;

// Greets with hello, and hands each other request to answer.
template <typename Answer>
int serve(const json& hello, Answer answer) {
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    json reply;
    try {
      const json request = json::parse(line);
      reply = request.at("op") == "hello" ? hello : answer(request);
    } catch (const std::exception& e) {
      reply = {{"error", e.what()}};
    }
    std::cout << reply << std::endl;
  }
  return 0;
}

// An answer with every digit of x, so that printing rounds nothing.
inline json value(double x) {
  char text[1100];
  const auto end = std::to_chars(text, text + sizeof text, x, std::chars_format::general, 800).ptr;
  return {{"value", std::string(text, end)}};
}

struct Arc {
  std::size_t from, to;
  long long cost;
};

struct Graph {
  std::size_t states = 0;
  std::vector<Arc> arcs;
};

// The part of a system with integer costs that its initial states reach, in the
// same order. The libraries look at every cycle, and ρ only at these.
inline Graph reachable(const json& system) {
  std::multimap<std::string, std::string> next;
  for (const json& t : system.at("transitions")) next.emplace(t.at(0), t.at(1));

  std::map<std::string, std::size_t> index;
  for (std::vector<std::string> todo = system.at("initial"); !todo.empty();) {
    const std::string state = todo.back();
    todo.pop_back();
    if (!index.emplace(state, 0).second) continue;
    for (auto [it, end] = next.equal_range(state); it != end; ++it) todo.push_back(it->second);
  }

  Graph g;
  for (const json& state : system.at("states")) {
    if (const auto it = index.find(state); it != index.end()) it->second = g.states++;
  }
  for (const json& t : system.at("transitions")) {
    if (index.count(t.at(0))) {
      g.arcs.push_back({index.at(t.at(0)), index.at(t.at(1)), std::stoll(t.at(2).get<std::string>())});
    }
  }
  return g;
}

}  // namespace subject
