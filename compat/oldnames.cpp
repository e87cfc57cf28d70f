// The functions that release 0.1 had under other names.

#include "core/generator.h"
#include "core/genres/rooms/roomgenerator.h"

namespace tilewright {

std::optional<MetricRanges> reachOf(const Game& game, std::span<const Level> levels)
{
    return metricRangesOf(game, levels);
}

RoomRequest orderAround(Cell slot, const RoomCode& code, double likeness, double spread, int attempts,
                        Random& random)
{
    return requestAround(slot, code, likeness, spread, attempts, random);
}

} // namespace tilewright
