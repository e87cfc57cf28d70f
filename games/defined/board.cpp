#include "games/defined/board.h"

namespace tilewright::defined {
namespace {

constexpr int wordBits = 32;

bool isSet(Board::ConstState state, int bit)
{
    return (state[1 + bit / wordBits] >> bit % wordBits & 1) != 0;
}

} // namespace

/// One move in the making.
class Board::Move
{
public:
    Move(const Board& board, State state, std::vector<int>& trail)
        : m_board(board)
        , m_movement(board.m_definition.movement)
        , m_state(state)
        , m_trail(trail)
        , m_place(poseIn(state).place)
        , m_air(poseIn(state).air)
        , m_goal(poseIn(state).goal)
    {}

    Step make(char letter)
    {
        const bool moved = m_movement.view == Movement::View::Top ? walk(*directionOf(letter)) : leap(letter);
        if (!moved)
            return Step::Blocked;
        if (!m_movement.touchesInPassing && !m_dead)
            touch();
        store();
        return m_dead ? Step::Fatal : m_effortful ? Step::Effortful : Step::Plain;
    }

    /// Meets the goals that the level meets by itself.
    void begin()
    {
        meetGoals(true);
        store();
    }

private:
    const Spot& at(int place) const { return m_board.m_spots[place]; }
    int below() const { return m_place + m_board.m_stride; }
    int above() const { return m_place - m_board.m_stride; }
    bool isOver() const { return m_dead || m_hasJustWon; }
    void set(int bit) { m_state[1 + bit / wordBits] |= Word{1} << bit % wordBits; }

    void store()
    {
        m_state.front() = std::bit_cast<Word>(
            Pose{static_cast<Word>(m_place), static_cast<Word>(m_air), static_cast<Word>(m_goal)});
    }

    /// How many things of these tiles are gone, and how many there were.
    std::pair<int, int> tally(TileMask tiles) const
    {
        std::pair<int, int> counts;
        for (; tiles != 0; tiles &= tiles - 1) {
            const auto [first, count] = m_board.m_bits[std::countr_zero(tiles)];
            for (int bit = first; bit < first + count; ++bit)
                counts.first += isSet(m_state, bit) ? 1 : 0;
            counts.second += count;
        }
        return counts;
    }

    /// A key is used up only by a move that the player chooses, and not by a fall.
    bool passesDoor(const Spot& spot, bool chosen)
    {
        const std::vector<TileRules>& tiles = m_board.m_definition.tiles;
        const TileRules& door = tiles[spot.tile];
        const auto [held, all] = tally(door.keys);
        if (door.opening != Opening::UsingKeyUp)
            return door.opening == Opening::WithKey ? held > 0 : held == all;
        if (isSet(m_state, spot.bit) || !chosen)
            return isSet(m_state, spot.bit);
        TileMask rivals = 0;
        for (Tile tile = 0; tile < tiles.size(); ++tile)
            rivals |= tiles[tile].keys == door.keys ? maskOf(tile) : 0;
        if (held > tally(rivals).first)
            set(spot.bit);
        return isSet(m_state, spot.bit);
    }

    bool admits(int place, bool chosen)
    {
        const Spot& spot = at(place);
        return spot.role != Role::Wall && (spot.role != Role::Door || passesDoor(spot, chosen));
    }

    void enter(int place)
    {
        m_place = place;
        m_dead = at(place).role == Role::Hazard;
        if (m_movement.touchesInPassing && !m_dead)
            touch();
        else if (at(place).role == Role::Door)
            m_trail.push_back(place);
    }

    void touch()
    {
        const Spot& spot = at(m_place);
        m_trail.push_back(m_place);
        const bool takes = spot.bit >= 0 && m_goal >= spot.turn && !isSet(m_state, spot.bit);
        if (takes)
            set(spot.bit);
        meetGoals(takes || m_effortful);
    }

    /// Only a change to things or crates can meet a goal of collecting or covering.
    void meetGoals(bool changed)
    {
        const std::vector<Goal>& goals = m_board.m_definition.goals;
        for (; m_goal < std::ssize(goals); ++m_goal, changed = true) {
            const auto& [kind, tiles] = goals[m_goal];
            const auto isOutstanding = [&](int place) {
                return kind == Goal::Kind::Cover ? !m_board.hasCrate(m_state, place)
                                                 : !isSet(m_state, at(place).bit);
            };
            if (kind == Goal::Kind::Reach
                    ? !holds(tiles, at(m_place).tile)
                    : !changed || std::ranges::any_of(m_board.m_goalPlaces[m_goal], isOutstanding))
                return;
            m_hasJustWon = m_goal + 1 == std::ssize(goals);
        }
    }

    bool push(int from, int offset)
    {
        const auto isFree = [&](int place) {
            return !m_board.stopsCrates(place) && !m_board.hasCrate(m_state, place);
        };
        int to = from + offset;
        if (!isFree(to))
            return false;
        while (at(to).footing == Role::Ice && isFree(to + offset))
            to += offset;
        const State crates = m_state.subspan(m_board.m_firstCrate);
        *std::ranges::find(crates, static_cast<Word>(from)) = to;
        std::ranges::sort(crates);
        m_effortful = true;
        enter(from);
        return true;
    }

    bool walk(int direction)
    {
        const int offset = m_board.offsetOf(direction);
        if (m_board.hasCrate(m_state, m_place + offset))
            return push(m_place + offset, offset);
        if (!admits(m_place + offset, true))
            return false;
        do
            enter(m_place + offset);
        while (at(m_place).footing == Role::Ice && !isOver() &&
               !m_board.hasCrate(m_state, m_place + offset) && admits(m_place + offset, true));
        return true;
    }

    bool hangs() const { return at(m_place).footing == Role::Ladder || at(m_place).footing == Role::Rope; }

    bool stands()
    {
        const Role footing = at(below()).footing;
        return footing == Role::Platform || (footing == Role::Ladder && !hangs()) || !admits(below(), false);
    }

    bool climb(int place)
    {
        if (!admits(place, true))
            return false;
        m_air = 0;
        m_effortful = true;
        enter(place);
        return true;
    }

    /// Carries out the player's choice, in a game seen from the side.
    bool act(char letter)
    {
        if (letter == 'j') {
            m_air = static_cast<int>(m_movement.arc.size());
            return stands() && admits(above(), false);
        }
        if (letter == 'u')
            return at(m_place).footing == Role::Ladder && climb(above());
        if (letter == 'd' && (hangs() || at(below()).footing == Role::Ladder) &&
            at(below()).footing != Role::Platform && climb(below()))
            return true;
        if (letter != 'l' && letter != 'r')
            return true;
        const int next = m_place + (letter == 'r' ? 1 : -1);
        if (!admits(next, true))
            return false;
        enter(next);
        return true;
    }

    void rise()
    {
        const std::vector<int>& arc = m_movement.arc;
        for (int cells = arc[arc.size() - m_air--]; cells > 0 && !isOver(); --cells) {
            if (!admits(above(), false)) {
                // A bump of the head leaves only the part of the jump that hovers.
                m_air =
                    std::min(m_air, static_cast<int>(std::find_if(arc.rbegin(), arc.rend(), std::identity()) -
                                                     arc.rbegin()));
                return;
            }
            enter(above());
        }
    }

    bool leap(char letter)
    {
        if (!act(letter))
            return false;
        if (m_air > 0) {
            rise();
            return true;
        }
        const auto falls = [this] { return !isOver() && !hangs() && !stands(); };
        if (!m_effortful && falls())
            enter(below());
        while (!m_movement.steersFalling && falls())
            enter(below());
        return true;
    }

    const Board& m_board;
    const Movement& m_movement;
    State m_state;
    std::vector<int>& m_trail;
    int m_place;
    int m_air;
    int m_goal;
    bool m_effortful = false;
    bool m_dead = false;
    bool m_hasJustWon = false;
};

Board::Board(const Definition& definition, const Level& level)
    : m_definition(definition)
    , m_stride(level.width() + 2)
    , m_spots(m_stride * (level.height() + 2))
    , m_bits(definition.tiles.size())
{
    Word player = 0;
    std::vector<Word> crates;
    for (Cell cell; cell.y < level.height(); ++cell.y) {
        for (cell.x = 0; cell.x < level.width(); ++cell.x) {
            const TileRules& rules = definition.tiles[level[cell]];
            const Role under = definition.tiles[rules.ground].role;
            m_spots[placeOf(cell)] = {level[cell], rules.role,
                                      isLoose(rules.role) || under == Role::Ice ? under : rules.role};
            if (rules.role == Role::Player)
                player = placeOf(cell);
            else if (rules.role == Role::Crate)
                crates.push_back(placeOf(cell));
        }
    }
    m_goalPlaces.reserve(definition.goals.size());
    for (const Goal& goal : definition.goals)
        m_goalPlaces.push_back(placesOf(goal.tiles));
    assignBits();
    if (crates.empty())
        findPlainPlaces();

    m_start.resize(m_firstCrate);
    m_start.front() = std::bit_cast<Word>(Pose{player, 0, 0});
    m_start.insert(m_start.end(), crates.begin(), crates.end());
    std::vector<int> trail;
    Move(*this, m_start, trail).begin();
}

void Board::assignBits()
{
    TileMask counted = 0;
    for (Tile tile = 0; tile < m_definition.tiles.size(); ++tile) {
        const TileRules& rules = m_definition.tiles[tile];
        (rules.opening == Opening::WithKey ? m_alike : counted) |= rules.keys;
        counted |= rules.opening == Opening::UsingKeyUp ? maskOf(tile) : 0;
    }
    for (size_t goal = 0; goal < m_goalPlaces.size(); ++goal) {
        if (m_definition.goals[goal].kind != Goal::Kind::Collect)
            continue;
        counted |= m_definition.goals[goal].tiles;
        for (const int place : m_goalPlaces[goal])
            m_spots[place].turn = m_spots[place].role == Role::Item ? goal : 0;
    }
    m_alike &= ~counted;

    int bits = 0;
    for (TileMask tiles = counted | m_alike; tiles != 0; tiles &= tiles - 1) {
        const auto tile = static_cast<Tile>(std::countr_zero(tiles));
        Bits& own = m_bits[tile] = {bits};
        for (const int place : placesOf(maskOf(tile))) {
            own.count = holds(m_alike, tile) ? 1 : own.count + 1;
            m_spots[place].bit = own.first + own.count - 1;
        }
        bits += own.count;
    }
    m_firstCrate = 1 + (bits + wordBits - 1) / wordBits;
}

void Board::findPlainPlaces()
{
    for (Spot& spot : m_spots)
        spot.isPlain =
            spot.bit < 0 && spot.role != Role::Door && spot.role != Role::Hazard && spot.footing != Role::Ice;
    for (const std::vector<int>& places : m_goalPlaces) {
        for (const int place : places)
            m_spots[place].isPlain = false;
    }
}

std::int64_t Board::stateCount() const
{
    constexpr int mostThings = 20;
    int things = 0;
    for (const Bits& bits : m_bits)
        things += bits.count;
    if (things > mostThings || m_start.size() > m_firstCrate)
        return 0;
    return (std::ssize(m_definition.goals) + 1) * (std::ssize(m_definition.movement.arc) + 1) * placeCount()
           << things;
}

std::vector<int> Board::placesOf(TileMask tiles) const
{
    std::vector<int> places;
    for (int place = 0; place < placeCount(); ++place) {
        if (holds(tiles, m_spots[place].tile) && m_spots[place].role != Role::Wall)
            places.push_back(place);
    }
    return places;
}

std::optional<bool> Board::isGone(ConstState state, int place) const
{
    const Spot& spot = m_spots[place];
    return spot.bit < 0 || holds(m_alike, spot.tile) ? std::nullopt : std::optional(isSet(state, spot.bit));
}

bool Board::isOutstanding(ConstState state, int place) const
{
    const Goal::Kind kind = m_definition.goals[poseIn(state).goal].kind;
    return kind == Goal::Kind::Reach ||
           (kind == Goal::Kind::Cover ? !hasCrate(state, place) : !*isGone(state, place));
}

Board::Step Board::step(State state, char letter, std::vector<int>& trail) const
{
    return Move(*this, state, trail).make(letter);
}

bool Board::stopsCrates(int place) const
{
    const Role role = m_spots[place].role;
    return role == Role::Wall || role == Role::Door || role == Role::Hazard;
}

std::vector<std::uint8_t> Board::deadPlaces(int goal) const
{
    std::vector<std::uint8_t> dead(placeCount(), 1);
    std::vector<int> alive = m_goalPlaces[goal];
    for (const int place : alive)
        dead[place] = 0;
    for (size_t next = 0; next < alive.size(); ++next) {
        for (int direction = 0; direction < std::ssize(directionSteps); ++direction) {
            const int from = alive[next] + offsetOf(direction);
            if (dead[from] != 0 && !stopsCrates(from) &&
                m_spots[from + offsetOf(direction)].role != Role::Wall) {
                dead[from] = 0;
                alive.push_back(from);
            }
        }
    }
    return dead;
}

} // namespace tilewright::defined
