#pragma once

#include "core/genres/rooms/roomgame.h"

namespace tilewright::rooms {

enum Metrics { PathLength, RoomCount, Enemies, Gold };

/// Any game of rooms that a YAML file defines, and any blend of such games. A level is playable if its doors
/// line up, and every room, door and piece of gold can be reached from the start.
class Rooms : public RoomGame
{
public:
    /// `source` is what --game takes to make this game again, if that is not its name.
    explicit Rooms(const Legend& legend, std::string source = {});

    const RoomGame& part(int index) const override { return m_parts.empty() ? *this : *m_parts[index]; }
    void connect(Sketch& sketch, const Floorplan& plan) const override;

    CountRules countRules(Size /*size*/) const override { return {}; }
    Range metricBounds(int metric, Size size) const override;
    std::unique_ptr<Playthrough> play(const Level& level) const override;
    std::optional<Level> mended(const Sketch& sketch) const override;

protected:
    Analysis solve(const Level& level, const Budget& budget, std::stop_token stop) const override;
    std::optional<std::string> roomNeeded(Size size) const override;

private:
    std::vector<std::unique_ptr<Rooms>> m_parts;
};

/// The game that "NAME", "FILE.yaml" or several of those joined by "+" stand for. Null if the text is none of
/// these. Throws InputError for a bad file, or games that cannot be blended.
std::unique_ptr<Game> loadRooms(std::string_view text);

} // namespace tilewright::rooms
