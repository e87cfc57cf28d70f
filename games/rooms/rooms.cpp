#include "games/rooms/rooms.h"

#include "core/error.h"
#include "core/text.h"
#include "games/rooms/connecting.h"
#include "games/rooms/gathering.h"
#include "games/rooms/roomplaythrough.h"

namespace tilewright::rooms {
namespace {

constexpr int mostRoomsAcross = 32;

GameInfo describeRooms(const Legend& legend, std::string source)
{
    GameInfo info{.metrics = {{"path_length", "Path length",
                               "The fewest moves from the start to the furthest room", "move", "moves"},
                              {"rooms", "Rooms", "How many rooms there are", "room", "rooms"},
                              {"enemies", "Enemies", "How many enemies there are", "enemy", "enemies"},
                              {"gold", "Gold", "How many things there are to collect", "gold", "gold"}},
                  .flips = {true, true},
                  .largestSize = {mostRoomsAcross * legend.room.width, mostRoomsAcross * legend.room.height},
                  .defaultMethod = "cvae",
                  .rangeAxes = {PathLength, Enemies},
                  .controls = "Arrow keys walk.",
                  .roomSize = legend.room,
                  .source = std::move(source)};
    std::vector<std::string> names;
    std::vector<std::string> titles;
    for (const auto& style : legend.parts) {
        names.push_back(style->name);
        titles.push_back(style->title);
        if (style->sideView) {
            info.flips.vertical = false;
            info.controls = "Left and Right move, Up climbs or jumps, Down falls a step, and Space digs "
                            "where that is possible.";
        }
    }
    const RoomStyle& first = *legend.parts.front();
    info.name = join(names, "+");
    info.title = join(titles, " + ");
    info.summary = names.size() == 1 ? first.summary : "A blend, whose rooms may come from any of its games.";
    info.defaultSize = {first.defaultRooms.width * legend.room.width,
                        first.defaultRooms.height * legend.room.height};
    info.blankTile = first.first(Terrain::Void);
    for (const auto& style : legend.parts) {
        if (!style->file.empty())
            info.files.push_back(style->file);
        info.revision += style->revision;
    }
    for (const Legend::Entry& entry : legend.entries)
        info.tiles.push_back(entry.tile.info);
    return info;
}

/// Gathers a level's faults by their kind.
class Faults
{
public:
    void add(const std::vector<Cell>& cells, std::string_view one, std::string_view several,
             std::string_view trouble)
    {
        if (!cells.empty())
            m_reasons.push_back(fmt::format("{} {}", counted(std::ssize(cells), one, several), trouble));
        m_cells.insert(m_cells.end(), cells.begin(), cells.end());
    }

    std::optional<Analysis> verdict() const
    {
        if (m_cells.empty())
            return std::nullopt;
        return Analysis::unplayable(join(m_reasons, "; "), m_cells, static_cast<int>(m_cells.size()));
    }

private:
    std::vector<std::string> m_reasons;
    std::vector<Cell> m_cells;
};

/// Whether any of these door tiles of a room has an opening straight across from it.
bool leadsThrough(const RoomGame& game, const Level& level, Cell slot, int direction,
                  const std::vector<Cell>& doors)
{
    const Cell next = slot + directionSteps[direction];
    if (!level.contains(game.originOf(next)))
        return false;
    const Level there = game.withPassages(game.roomAt(level, next));
    const std::vector<Cell> across = game.cellsAlong(direction ^ 2);
    return std::ranges::any_of(doors, [&](Cell door) {
        return isPassable(game.terrainOf(there[across[direction % 2 == 0 ? door.y : door.x]]));
    });
}

std::optional<Analysis> findFaults(const RoomGame& game, const Level& level, const Survey& survey)
{
    const std::vector<Cell> rooms = roomsOf(survey.plan);
    std::vector<Cell> lostRooms;
    std::vector<Cell> blindDoors;
    std::vector<Cell> lostDoors;
    std::vector<Cell> lostGold;
    for (const Cell slot : rooms) {
        const Cell origin = game.originOf(slot);
        const Level room = game.roomAt(level, slot);
        const auto isReached = [&](Cell cell) { return survey.explored.reaches(origin + cell); };
        const bool reached = survey.arrivals[slot] >= 0;
        if (!reached)
            lostRooms.push_back(origin + Cell{room.width() / 2, room.height() / 2});
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
            const std::vector<Cell> doors = game.doorsAt(room, direction);
            if (doors.empty())
                continue;
            if (rooms.size() > 1 && !leadsThrough(game, level, slot, direction, doors))
                blindDoors.push_back(origin + doors[doors.size() / 2]);
            else if (reached && std::ranges::none_of(doors, isReached))
                lostDoors.push_back(origin + doors[doors.size() / 2]);
        }
        for (const Cell gold : room.where([&](Tile tile) { return game.roleOf(tile) == Role::Gold; })) {
            if (reached && !isReached(gold))
                lostGold.push_back(origin + gold);
        }
    }
    Faults faults;
    if (const auto starts = level.where([&](Tile tile) { return game.roleOf(tile) == Role::Start; });
        starts.size() > 1)
        faults.add(starts, "start is", "starts are", "too many");
    faults.add(blindDoors, "door has", "doors have", "no opening on the other side");
    faults.add(lostRooms, "room", "rooms", "cannot be reached");
    faults.add(lostDoors, "door", "doors", "cannot be reached");
    faults.add(lostGold, "piece of gold", "pieces of gold", "cannot be reached");
    faults.add(goldLeftBehind(game, level, survey), "piece of gold", "pieces of gold",
               "cannot be gathered in one play with the rest");
    return faults.verdict();
}

} // namespace

Rooms::Rooms(const Legend& legend, std::string source)
    : RoomGame(describeRooms(legend, std::move(source)), legend)
{
    for (size_t i = 0; i < legend.parts.size() && legend.parts.size() > 1; ++i)
        m_parts.push_back(std::make_unique<Rooms>(Legend::blend({legend.parts[i]})));
}

void Rooms::connect(Sketch& sketch, const Floorplan& plan) const
{
    connectRooms(*this, sketch, plan);
}

Range Rooms::metricBounds(int metric, Size size) const
{
    const int slots = std::max(1, size.area() / roomSize().area());
    if (metric == RoomCount)
        return {1, static_cast<double>(slots)};
    return {0, (metric == PathLength ? 8.0 : 1.0) * size.area()};
}

std::unique_ptr<Playthrough> Rooms::play(const Level& level) const
{
    return std::make_unique<RoomPlaythrough>(*this, level);
}

std::optional<Level> Rooms::mended(const Sketch& sketch) const
{
    if (!slotsIn(sketch.size()))
        return std::nullopt;
    Sketch changed = sketch;
    connect(changed, intendedPlan(*this, sketch));
    return std::move(changed.level);
}

Analysis Rooms::solve(const Level& level, const Budget& /*budget*/, std::stop_token /*stop*/) const
{
    if (!slotsIn(level.size()))
        return Analysis::unplayable(
            fmt::format("{} is not a whole number of {} rooms", toString(level.size()), toString(roomSize())),
            {}, 1);
    const auto survey = Survey::of(*this, level);
    if (!survey)
        return Analysis::unplayable("there is no room to start in", {}, level.area());

    const auto count = [&](Role role) {
        return static_cast<double>(
            std::ranges::count_if(level.cells(), [&](Tile tile) { return roleOf(tile) == role; }));
    };
    if (needsGold(*this, *survey) && count(Role::Gold) == 0)
        return Analysis::unplayable("there is no gold to gather", {}, 1);
    Analysis analysis = findFaults(*this, level, *survey).value_or(Analysis{.verdict = Verdict::Playable});
    analysis.nodes = std::ssize(survey->explored.poses());
    if (analysis.playable()) {
        analysis.solution = survey->explored.movesTo(survey->finish());
        analysis.metrics = {static_cast<double>(analysis.solution.size()),
                            static_cast<double>(roomsOf(survey->plan).size()), count(Role::Enemy),
                            count(Role::Gold)};
    }
    return analysis;
}

std::optional<std::string> Rooms::roomNeeded(Size size) const
{
    if (size.width < roomSize().width || size.height < roomSize().height)
        return "one room is " + toString(roomSize());
    return std::nullopt;
}

} // namespace tilewright::rooms
