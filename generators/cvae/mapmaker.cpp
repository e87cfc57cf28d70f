#include "generators/cvae/mapmaker.h"

#include "core/text.h"

#include <numeric>

namespace tilewright::cvae {
namespace {

constexpr int mostRooms = 400;
/// The share of a map's slots that get rooms, unless their number is given.
constexpr double usualFill = 0.7;

const ParameterInfo& roomsParameter()
{
    static const ParameterInfo parameter{"rooms", "Rooms",        "How many rooms; 0 fills most of the size",
                                         0,       {0, mostRooms}, true};
    return parameter;
}

const ParameterInfo& doorsParameter()
{
    static const ParameterInfo parameter = [] {
        ParameterInfo doors{"doors",
                            "One room",
                            "Makes a single room that is open on these sides",
                            0,
                            {0, doorCombinations},
                            true,
                            {},
                            {"off"}};
        for (Doors each = 0; each < doorCombinations; ++each)
            doors.choices.push_back(doorsText(each));
        doors.anyLetterOrder = true;
        return doors;
    }();
    return parameter;
}

const ParameterInfo& loopsParameter()
{
    static const ParameterInfo parameter{
        "loops",
        "Loops",
        "The chance of a door between rooms that are joined already; the paper's is 1",
        0.3,
        {0, 1}};
    return parameter;
}

const ParameterInfo& spreadParameter()
{
    static const ParameterInfo parameter{
        "spread", "Spread", "How far rooms stray from the usual; lower gives plainer ones", 1, {0, 3}};
    return parameter;
}

const ParameterInfo& blendParameter()
{
    static const ParameterInfo parameter{"blend",
                                         "Blend",
                                         "Each room from one game, by proportions or in turns; or from all, "
                                         "with the weights or random bits as its label",
                                         0,
                                         {0, 3},
                                         true,
                                         {},
                                         {"proportions", "turns", "label", "random"}};
    return parameter;
}

ParameterInfo weightParameter(const RoomStyle& style)
{
    return {style.name, style.title, "This game's weight in the blend", 1, {0, 1}};
}

std::optional<Doors> doorsIn(const Parameters& parameters)
{
    const auto choice = static_cast<int>(doorsParameter().valueIn(parameters));
    return choice == 0 ? std::nullopt : std::optional(static_cast<Doors>(choice - 1));
}

/// Quadrants are cut from levels that fill their rectangle, and are open to all their neighbours.
bool fillsItsMap(const RoomGame& game)
{
    return game.partCount() == 1 && game.style(0).labelRule == LabelRule::Quadrant;
}

SlotConstraint constraintOf(const RoomGame& game, const Sketch& sketch, Cell slot)
{
    const Sketch room(game.roomAt(sketch.level, slot), game.roomAt(sketch.locks, slot));
    const std::vector<Cell> locked = room.lockedCells();
    if (locked.empty())
        return {};
    if (std::ranges::all_of(locked, [&](Cell cell) { return room.level[cell] == game.voidTile(); }))
        return {SlotConstraint::Need::Nothing};

    SlotConstraint constraint{SlotConstraint::Need::Room};
    const Level open = game.withPassages(room.level);
    const int inset =
        game.style(game.entry(room.level[locked.front()]).part).door.value_or(DoorStyle()).inset;
    for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
        if (std::ranges::any_of(game.doorsAt(room.level, direction),
                                [&](Cell cell) { return room.isLocked(cell); }))
            constraint.open |= doorTo(direction);
        else if (std::ranges::all_of(game.cellsAlong(direction, inset), [&](Cell cell) {
                     return room.isLocked(cell) && !isPassable(game.terrainOf(open[cell]));
                 }))
            constraint.closed |= doorTo(direction);
    }
    return constraint;
}

} // namespace

std::vector<ParameterInfo> mapParameters(const RoomGame* game)
{
    std::vector<ParameterInfo> parameters{roomsParameter(), doorsParameter(), loopsParameter(),
                                          spreadParameter()};
    if (game == nullptr || game->partCount() > 1)
        parameters.push_back(blendParameter());
    for (int part = 0; game != nullptr && game->partCount() > 1 && part < game->partCount(); ++part)
        parameters.push_back(weightParameter(game->style(part)));
    return parameters;
}

std::optional<Size> sizeAskedFor(const RoomGame& game, const Parameters& parameters)
{
    const double rooms = roomsParameter().valueIn(parameters);
    if (doorsIn(parameters))
        return game.roomSize();
    if (rooms == 0)
        return std::nullopt;
    const double slots = rooms < 3 || fillsItsMap(game) ? rooms : rooms / usualFill;
    const int down = static_cast<int>(std::lround(std::sqrt(slots)));
    const int across = static_cast<int>(std::ceil(slots / down));
    return Size{across * game.roomSize().width, down * game.roomSize().height};
}

MapMaker::MapMaker(const RoomGenerator& generator, const Request& request, bool takesTurns)
    : m_generator(generator)
    , m_game(generator.game())
    , m_sketch(request.sketch)
    , m_raw(request.raw)
    , m_doors(doorsIn(request.parameters))
    , m_loops(fillsItsMap(m_game) && !loopsParameter().spanIn(request.parameters)
                  ? 1
                  : loopsParameter().valueIn(request.parameters))
    , m_spread(spreadParameter().valueIn(request.parameters))
    , m_blending(static_cast<Blending>(static_cast<int>(blendParameter().valueIn(request.parameters))))
{
    const auto slots = m_game.slotsIn(request.size());
    if (!slots)
        throw InputError("size {} is not a whole number of {} rooms", toString(request.size()),
                         toString(m_game.roomSize()));
    const double rooms = roomsParameter().valueIn(request.parameters);
    if (m_doors && (slots->area() > 1 || rooms > 1))
        throw InputError("doors={} makes one room, so the size must be {}, and rooms is left out",
                         doorsText(*m_doors), toString(m_game.roomSize()));
    if (rooms > slots->area())
        throw InputError("{} do not fit into {}, which has room for {}", counted(std::lround(rooms), "room"),
                         toString(request.size()), slots->area());
    const auto target = std::ranges::find(request.targets, *m_game.findMetric("rooms"), &Target::metric);
    const double usual = fillsItsMap(m_game) ? slots->area() : std::ceil(usualFill * slots->area());
    m_rooms = rooms > 0                         ? Range{rooms, rooms}
              : target != request.targets.end() ? target->range
                                                : Range{usual, usual};
    m_rooms = {std::clamp<double>(std::ceil(m_rooms.low), 1, slots->area()),
               std::clamp<double>(m_rooms.high, 1, slots->area())};

    m_constraints = Grid<SlotConstraint>(*slots);
    for (int i = 0; i < m_constraints.area(); ++i)
        m_constraints[i] = constraintOf(m_game, m_sketch, m_constraints.cellAt(i));
    for (int part = 0; part < m_game.partCount(); ++part)
        m_weights.push_back(
            m_game.partCount() > 1 ? weightParameter(m_game.style(part)).valueIn(request.parameters) : 1);
    const bool mixes = m_blending == Blending::Label || m_blending == Blending::Random;
    if (mixes && takesTurns)
        throw InputError("blending within a room needs one model that was trained on all of {}",
                         m_game.name());
    if (!mixes && std::ranges::max(m_weights) == 0)
        throw InputError("at least one game of the blend needs a weight above 0");
}

std::vector<Level> MapMaker::propose(std::span<SampleRequest> samples) const
{
    std::vector<Level> levels(samples.size());
    std::ranges::transform(samples, levels.begin(), [this](SampleRequest& sample) { return make(sample); });
    return levels;
}

Level MapMaker::make(SampleRequest& sample) const
{
    // Locks beyond the request's ask for a level like the sketch, which here means nearby in latent space.
    Floorplan plan = sample.sketch.locks == m_sketch.locks ? Floorplan() : m_game.planOf(sample.sketch.level);
    const bool varies = !roomsOf(plan).empty();
    if (!varies)
        plan = layOut(sample.random);
    else if (plan.area() == 1)
        plan[0].doors = m_doors.value_or(m_game.labelOf(sample.sketch.level));
    for (const Cell slot : roomsOf(plan))
        plan[slot].fresh = true;

    Sketch made(m_sketch.enforce(Level(m_sketch.size(), m_game.voidTile())), m_sketch.locks);
    fillRooms(m_generator,
              varies ? variedRooms(plan, sample.sketch, sample.random) : newRooms(plan, sample.random), made);
    if (!m_raw) {
        m_game.connect(made, plan);
        sample.improved = true;
    }
    return std::move(made.level);
}

Floorplan MapMaker::layOut(Random& random) const
{
    if (m_doors)
        return Floorplan({1, 1}, {true, *m_doors});
    const int low = static_cast<int>(m_rooms.low);
    return growFloorplan(m_constraints, random.between(low, std::max(low, static_cast<int>(m_rooms.high))),
                         m_loops, random);
}

RoomCode::Blend MapMaker::blendFor(int turn, Random& random) const
{
    RoomCode::Blend blend(m_weights.size());
    if (m_blending == Blending::Proportions) {
        blend[random.weighted(m_weights)] = 1;
    } else if (m_blending == Blending::Turns) {
        std::vector<size_t> playing(m_weights.size());
        std::iota(playing.begin(), playing.end(), 0);
        std::erase_if(playing, [this](size_t part) { return m_weights[part] == 0; });
        blend[playing[turn % playing.size()]] = 1;
    } else {
        std::ranges::transform(m_weights, blend.begin(), [&](double weight) {
            return static_cast<float>(m_blending == Blending::Label ? weight : random.chance(weight / 2));
        });
    }
    return blend;
}

std::vector<RoomRequest> MapMaker::newRooms(const Floorplan& plan, Random& random) const
{
    std::vector<RoomRequest> requests;
    const int firstTurn = random.below(m_game.partCount());
    for (const Cell slot : roomsOf(plan)) {
        // Neighbours differ by one in this sum, so turns alternate along every way.
        RoomCode code{.doors = plan[slot].doors, .blend = blendFor(firstTurn + slot.x + slot.y, random)};
        // A room that is partly locked goes on in the game of what is there.
        if (m_constraints[slot].need == SlotConstraint::Need::Room)
            code.blend =
                blendOf(m_game, m_game.roomAt(m_sketch.level, slot), m_game.roomAt(m_sketch.locks, slot));
        requests.push_back(requestAround(slot, code, 0, m_spread, m_raw ? 1 : roomAttempts, random));
    }
    return requests;
}

std::vector<RoomRequest> MapMaker::variedRooms(const Floorplan& plan, const Sketch& parent,
                                               Random& random) const
{
    const auto freeCells = [](const Sketch& sketch) {
        return static_cast<double>(std::ranges::count(sketch.locks.cells(), Lock::Free));
    };
    const double likeness = 1 - freeCells(parent) / freeCells(m_sketch);
    std::vector<RoomRequest> requests;
    for (const Cell slot : roomsOf(plan)) {
        const RoomCode code = codeOf(m_generator, m_game.roomAt(parent.level, slot), plan[slot].doors);
        requests.push_back(
            requestAround(slot, code, std::sqrt(likeness), m_spread, m_raw ? 1 : roomAttempts, random));
    }
    return requests;
}

} // namespace tilewright::cvae
