#include "lessons/part/chains.hpp"

#include <cmath>

namespace stanok::lessons {

Edges edges_along(const cam::Chain& chain) {
    Edges edges;
    for (const cam::Segment& segment : chain) {
        if (segment.is_arc()) {
            add_arc(edges, segment.centre(), segment.from, segment.sweep_rad());
            edges.back().to = segment.to;
        } else {
            edges.push_back(Edge::line(segment.from, segment.to));
        }
    }
    return edges;
}

cam::Chain chain_along(const Edges& edges) {
    cam::Chain chain;
    for (const Edge& edge : edges) {
        chain.push_back({edge.from, edge.to, std::tan(edge.sweep / 4)});
    }
    return chain;
}

}  // namespace stanok::lessons
