#pragma once

#include "generators/trp/course.h"

namespace tilewright::trp {

/// Moves that branch off from an earlier point of a playthrough.
struct Detour
{
    size_t branch = 0;
    std::vector<Buttons> actions;
    /// Whether they win, or get clearly further than the playthrough has. If not, they get as far as any did.
    bool succeeds = false;
    std::int64_t steps = 0;
};

/// Short random rollouts cannot see past a wide gap, a high wall or a dead end. This search can: it remembers
/// each distinct situation that it meets, and explores on from the most promising one that it has tried least
/// (after Go-Explore, Ecoffet et al. 2021). `record` is the least distance left so far.
Detour findWayOut(const Course& course, std::span<const Runner> history, float record, Random& random,
                  const std::stop_token& stop);

} // namespace tilewright::trp
