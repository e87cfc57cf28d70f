#include "games/rooms/carving.h"

#include <queue>
#include <unordered_map>

namespace tilewright::rooms {
namespace {

constexpr int clearingCost = 10;
constexpr int propCost = 7;

class Carver
{
public:
    Carver(const RoomGame& game, const Sketch& sketch, const Survey& survey, const PathRequest& request)
        : m_game(game)
        , m_sketch(sketch)
        , m_ground(survey.ground)
        , m_request(request)
        , m_mainParts{game.mainPartOf(game.roomAt(sketch.level, request.from)),
                      game.mainPartOf(game.roomAt(sketch.level, request.to))}
    {
        for (const Pose pose : survey.explored.poses()) {
            if (game.slotOf(pose.cell) == request.from)
                reach(pose, {}, 0);
        }
    }

    std::optional<Edits> run()
    {
        while (!m_open.empty()) {
            const auto [cost, index] = m_open.top();
            m_open.pop();
            if (cost > m_arrivals[index].cost)
                continue;
            if (m_request.isGoal(m_ground.poseAt(index).cell))
                return editsUpTo(index);
            expand(index);
        }
        return std::nullopt;
    }

private:
    struct Arrival
    {
        int from = -1;
        /// What was put in for the step from there.
        std::optional<std::pair<Cell, Tile>> prop;
        bool clears = false;
        int cost = 0;
    };

    bool isWithin(Cell cell) const
    {
        return m_sketch.level.contains(cell) &&
               (m_game.slotOf(cell) == m_request.from || m_game.slotOf(cell) == m_request.to);
    }

    int partAt(Cell cell) const { return m_mainParts[m_game.slotOf(cell) == m_request.from ? 0 : 1]; }

    /// The walls of a room with doors are left whole.
    bool mayEdit(Cell cell) const
    {
        if (!isWithin(cell) || m_sketch.isLocked(cell) || m_game.roleOf(m_sketch.level[cell]) > Role::Enemy)
            return false;
        const Cell inside = cell - m_game.originOf(m_game.slotOf(cell));
        const Size room = m_game.roomSize();
        const auto& door = m_game.style(partAt(cell)).door;
        return !door || std::min({inside.x, inside.y, room.width - 1 - inside.x,
                                  room.height - 1 - inside.y}) > door->inset;
    }

    void reach(Pose pose, Arrival arrival, int cost)
    {
        arrival.cost = cost;
        const auto [known, isNew] = m_arrivals.try_emplace(m_ground.indexOf(pose), arrival);
        if (!isNew && cost >= known->second.cost)
            return;
        known->second = arrival;
        m_open.emplace(cost, known->first);
    }

    void expand(int index)
    {
        const Pose pose = m_ground.poseAt(index);
        const int cost = m_arrivals[index].cost;
        const auto tryMoves = [&](Ground::Prop prop, const Arrival& arrival, int extra) {
            m_ground.forEachMove(
                pose, prop, [this](Cell cell) { return m_ground.isOpen(cell) || mayEdit(cell); },
                [&](char letter, Pose to) {
                    Arrival step = arrival;
                    step.clears = directionOf(letter) && !m_ground.isOpen(to.cell);
                    if (isWithin(to.cell))
                        reach(to, step, cost + extra + (step.clears ? clearingCost : 0));
                });
        };
        tryMoves(Ground::Prop::None, {index}, 0);

        // Neither a ladder nor a ledge blocks anything, so what could be reached before still can.
        const int part = partAt(pose.cell);
        const RoomStyle& style = m_game.style(part);
        const auto ladder = style.sideView ? style.first(Terrain::Ladder) : std::optional<Tile>(0);
        const auto ledge = style.first(Terrain::Platform);
        const Cell below = pose.cell + Cell{0, 1};
        if (ladder && mayEdit(pose.cell))
            tryMoves(Ground::Prop::Ladder, {index, {{pose.cell, m_game.tileOf(part, *ladder)}}}, propCost);
        if (ledge && mayEdit(below) && !m_ground.supports(pose.cell))
            tryMoves(Ground::Prop::Footing, {index, {{below, m_game.tileOf(part, *ledge)}}}, propCost + 1);
    }

    Edits editsUpTo(int end) const
    {
        Edits edits;
        for (int index = end; m_arrivals.at(index).from >= 0; index = m_arrivals.at(index).from) {
            const Arrival& arrival = m_arrivals.at(index);
            const Cell cell = m_ground.poseAt(index).cell;
            if (arrival.clears)
                edits.emplace_back(cell, m_game.tileOf(partAt(cell), 0));
            if (arrival.prop)
                edits.push_back(*arrival.prop);
        }
        std::ranges::reverse(edits);
        return edits;
    }

    const RoomGame& m_game;
    const Sketch& m_sketch;
    const Ground& m_ground;
    const PathRequest& m_request;
    std::array<int, 2> m_mainParts;
    std::unordered_map<int, Arrival> m_arrivals;
    std::priority_queue<std::pair<int, int>, std::vector<std::pair<int, int>>, std::greater<>> m_open;
};

} // namespace

std::optional<Edits> carve(const RoomGame& game, const Sketch& sketch, const Survey& survey,
                           const PathRequest& request)
{
    return Carver(game, sketch, survey, request).run();
}

} // namespace tilewright::rooms
