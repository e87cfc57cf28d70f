#include "core/genres/rooms/roomgenerator.h"

#include <bit>

namespace tilewright {
namespace {

/// A rough measure of what it would take to make this room fit. `settled` marks the slots whose rooms are
/// final.
int misfit(const RoomGame& game, const Sketch& sketch, const Grid<std::uint8_t>& settled, Cell slot,
           Doors doors)
{
    const Level room = game.roomAt(sketch.level, slot);
    const Doors open = sidesTouched(game.heartOf(room));
    int cost = 4 * std::popcount<Doors>(doors & ~open) + std::popcount<Doors>(open & ~doors);
    for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
        const Cell next = slot + directionSteps[direction];
        if ((doors & doorTo(direction)) != 0 && settled.valueOr(next, 0) != 0 &&
            !game.joins(room, direction, game.roomAt(sketch.level, next)))
            cost += 2;
    }
    return cost;
}

} // namespace

RoomCode::Latent RoomCode::randomLatent(Random& random)
{
    Latent latent;
    std::ranges::generate(latent, [&random] { return static_cast<float>(random.normal()); });
    return latent;
}

void fillRooms(const RoomGenerator& generator, std::span<const RoomRequest> requests, Sketch& sketch)
{
    const RoomGame& game = generator.game();
    Grid<std::uint8_t> settled(*game.slotsIn(sketch.size()), 1);
    std::vector<RoomCode> codes;
    for (const RoomRequest& request : requests) {
        settled[request.slot] = 0;
        codes.insert(codes.end(), request.codes.begin(), request.codes.end());
    }
    const std::vector<Level> rooms = generator.decode(codes);
    auto next = rooms.begin();
    for (const RoomRequest& request : requests) {
        auto best = next;
        int least = std::numeric_limits<int>::max();
        for (const RoomCode& code : request.codes) {
            if (least > 0 && request.codes.size() > 1) {
                game.putRoom(sketch, request.slot, *next);
                if (const int cost = misfit(game, sketch, settled, request.slot, code.doors); cost < least) {
                    least = cost;
                    best = next;
                }
            }
            ++next;
        }
        game.putRoom(sketch, request.slot, *best);
        settled[request.slot] = 1;
    }
}

RoomRequest requestAround(Cell slot, const RoomCode& code, double likeness, double spread, int attempts,
                          Random& random)
{
    RoomRequest request{slot, std::vector(attempts, code)};
    // These weights keep a standard normal vector one.
    const double noise = spread * std::sqrt(1 - likeness * likeness);
    for (RoomCode& each : request.codes) {
        for (float& value : each.latent)
            value = static_cast<float>(likeness * value + noise * random.normal());
    }
    return request;
}

RoomCode::Blend blendOf(const RoomGame& game, const Level& room, const Locks& locks)
{
    RoomCode::Blend blend(game.partCount());
    for (int i = 0; i < room.area(); ++i)
        blend[game.entry(room[i]).part] += locks.empty() || locks[i] == Lock::Locked ? 1 : 0;
    const float most = std::max(1.0F, std::ranges::max(blend));
    for (float& weight : blend)
        weight /= most;
    return blend;
}

RoomCode codeOf(const RoomGenerator& generator, const Level& room, Doors doors)
{
    const RoomCode::Blend blend = blendOf(generator.game(), room);
    return {generator.encode(room, doors, blend), doors, blend};
}

} // namespace tilewright
