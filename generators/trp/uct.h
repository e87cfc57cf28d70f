#pragma once

#include "generators/trp/course.h"
#include "generators/trp/playlog.h"

namespace tilewright::trp {

/// Chooses moves by Monte Carlo tree search, and logs where its trees went and what its rollouts died of.
/// Nodes hold no game state: each iteration replays from the root, which is what a game of chance needs.
class Uct
{
public:
    Uct(const Course& course, const SearchKit& kit, PlayLog& log, Random& random);

    Buttons choose(const Runner& root, const std::stop_token& stop);

private:
    struct Node
    {
        int firstChild = 0;
        int children = 0;
        int tried = 0;
        int visits = 0;
        float rewards = 0;
        Buttons action = 0;
    };

    void iterate(const Runner& root, float rootDistance);
    int childToVisit(int parent);
    void rollOut();
    float reward(float rootDistance);

    const Course& m_course;
    const SearchKit& m_kit;
    PlayLog& m_log;
    Random& m_random;
    Runner m_runner;
    std::vector<Node> m_nodes;
    std::vector<int> m_trail;
};

} // namespace tilewright::trp
