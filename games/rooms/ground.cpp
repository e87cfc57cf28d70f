#include "games/rooms/ground.h"

namespace tilewright::rooms {

Ground::Ground(const RoomGame& game, const Level& level) : m_spots(level.size())
{
    int highestJump = 0;
    for (int part = 0; part < game.partCount(); ++part)
        highestJump = std::max(highestJump, game.style(part).jump);
    m_heights = std::max(1, highestJump);

    std::vector<Spot> spots;
    for (Tile tile = 0; tile < game.tileCount(); ++tile) {
        const RoomStyle& style = game.style(game.entry(tile).part);
        const Terrain terrain = game.terrainOf(tile);
        spots.push_back({terrain, !style.sideView || terrain == Terrain::Ladder, style.steers,
                         static_cast<std::uint8_t>(style.sideView ? style.jump : highestJump)});
    }
    const Size slots = *game.slotsIn(level.size());
    for (int i = 0; i < slots.area(); ++i) {
        const Cell slot{i % slots.width, i / slots.width};
        const Level room = game.withPassages(game.roomAt(level, slot));
        for (int cell = 0; cell < room.area(); ++cell)
            m_spots[game.originOf(slot) + room.cellAt(cell)] = spots[room[cell]];
    }
}

} // namespace tilewright::rooms
