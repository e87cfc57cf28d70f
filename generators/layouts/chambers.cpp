#include "generators/layouts/chambers.h"

#include "core/distances.h"

namespace tilewright::layouts {
namespace {

class ChamberCutter
{
public:
    ChamberCutter(Level& level, const Masonry& masonry, const ChamberStyle& style, Random& random)
        : m_level(level)
        , m_masonry(masonry)
        , m_style(style)
        , m_random(random)
    {}

    void cut(Cell origin, Size size)
    {
        if (size.longestSide() <= m_random.between(m_style.longestSide, m_style.longestSide + 2)) {
            finish(origin, size);
            return;
        }
        const bool isWide =
            size.width + m_random.uniform(-1, 1) > size.height ? size.width > 4 : size.height <= 4;
        const Cell across = isWide ? Cell{1, 0} : Cell{0, 1};
        const int length = isWide ? size.width : size.height;
        const int narrowest = length > 8 && m_style.longestSide > 4 ? 3 : 2;
        const int before = m_random.between(narrowest, length - 1 - narrowest);
        const Cell first = origin + Cell{before * across.x, before * across.y};
        std::vector<Cell> wall(isWide ? size.height : size.width);
        for (int i = 0; i < std::ssize(wall); ++i)
            m_level[wall[i] = first + Cell{i * across.y, i * across.x}] = m_masonry.wall;
        cut(origin, isWide ? Size{before, size.height} : Size{size.width, before});
        cut(first + across,
            isWide ? Size{size.width - before - 1, size.height} : Size{size.width, size.height - before - 1});
        openGaps(wall, across);
    }

private:
    void finish(Cell origin, Size size)
    {
        if (m_style.solidChambers > 0 && m_random.chance(m_style.solidChambers))
            fillBox(m_level, origin, size, m_masonry.wall);
        for (const Cell corner :
             {Cell{0, 0}, {size.width - 1, 0}, {0, size.height - 1}, {size.width - 1, size.height - 1}}) {
            if (std::min(size.width, size.height) > 2 && m_random.chance(m_style.roundedCorners))
                m_level[origin + corner] = m_masonry.wall;
        }
        if (std::min(size.width, size.height) >= 5 && m_style.longestSide > 4)
            raisePillars(origin, size);
    }

    void raisePillars(Cell origin, Size size)
    {
        if (m_random.chance(0.7)) {
            fillBox(m_level, origin + Cell{2, 2}, {size.width - 4, size.height - 4}, m_masonry.wall);
            return;
        }
        for (const Cell pillar :
             {Cell{1, 1}, {size.width - 2, 1}, {1, size.height - 2}, {size.width - 2, size.height - 2}})
            m_level[origin + pillar] = m_masonry.wall;
    }

    void openGaps(const std::vector<Cell>& wall, Cell across)
    {
        std::vector<Cell> places = wall;
        std::erase_if(places, [&](Cell cell) {
            return m_masonry.isWall(m_level, cell - across) || m_masonry.isWall(m_level, cell + across);
        });
        m_random.shuffle(places);
        places.resize(std::min<size_t>(
            places.size(), 1 + (wall.size() + m_random.below(m_style.cellsForGap)) / m_style.cellsForGap));
        for (const Cell cell : places)
            m_level[cell] = m_masonry.floor;
    }

    Level& m_level;
    const Masonry& m_masonry;
    const ChamberStyle& m_style;
    Random& m_random;
};

bool isInHall(const Level& level, Cell cell, Size size, const Masonry& masonry)
{
    for (const Size hall : {size, Size{size.height, size.width}}) {
        for (int i = 0; i < hall.area(); ++i) {
            if (masonry.isAllOpen(level, cell - Cell{i % hall.width, i / hall.width}, hall))
                return true;
        }
    }
    return false;
}

} // namespace

void cutChambers(Level& level, Cell origin, Size size, const Masonry& masonry, const ChamberStyle& style,
                 Random& random)
{
    ChamberCutter(level, masonry, style, random).cut(origin, size);
}

void breakUpHalls(Level& level, Size hall, const Locks& locks, const Masonry& masonry, Random& random)
{
    std::vector<Cell> cells = locks.find(Lock::Free);
    random.shuffle(cells);
    for (const Cell cell : cells) {
        if (isInHall(level, cell, hall, masonry))
            level[cell] = masonry.wall;
    }
}

void joinFloor(Level& level, const Locks& locks, const Masonry& masonry, Random& random)
{
    const std::vector<Cell> open = masonry.openCells(level);
    if (open.empty())
        return;
    const Cell first = random.pick(open);
    Level passable = level;
    for (const Cell cell : locks.find(Lock::Free))
        passable[cell] = masonry.floor;
    const Grid<int> digging = walkingDistances(passable, first, masonry.walls);
    Grid<int> walking = walkingDistances(level, first, masonry.walls);
    for (const Cell cell : open) {
        if (walking[cell] != unreachable || digging[cell] == unreachable)
            continue;
        Cell place = cell;
        for (std::string way = walkTo(digging, cell); walking[place] == unreachable; way.pop_back()) {
            if (masonry.isWall(level, place))
                level[place] = masonry.floor;
            place = place - directionSteps[*directionOf(way.back())];
        }
        walking = walkingDistances(level, first, masonry.walls);
    }
}

} // namespace tilewright::layouts
