#pragma once

#include "core/sketch.h"
#include "generators/mcmcts/columnchain.h"

namespace tilewright::mcmcts {

/// Builds one level from left to right, choosing each column by a tree search over the chain's proposals.
class ColumnSearch
{
public:
    ColumnSearch(const ColumnChain& chain, const Sketch& sketch, int iterations, Random& random);

    Level run();

private:
    struct Node
    {
        int column = ColumnChain::beginning;
        int visits = 0;
        double rewards = 0;
        std::vector<int> children;
    };

    int chooseColumn(int previous, int x);
    void iterate(int x);
    int childToVisit(int parent, int x);
    int draw(int previous, int x);
    int clashes(int column, int x) const;
    void count(std::vector<float>& totals, int column) const;
    double reward(int width, int clashing) const;

    const ColumnChain& m_chain;
    const Sketch& m_sketch;
    int m_iterations;
    Random& m_random;
    /// For each x, its locked rows, and the columns that agree best with those.
    std::vector<std::vector<int>> m_lockedRows;
    std::vector<std::vector<int>> m_fitting;
    /// The features of the columns chosen so far, and of those plus the ones being tried.
    std::vector<float> m_chosen;
    std::vector<float> m_tried;
    std::vector<Node> m_nodes;
};

} // namespace tilewright::mcmcts
