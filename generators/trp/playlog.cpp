#include "generators/trp/playlog.h"

#include "core/error.h"
#include "core/io/tensorfile.h"

namespace tilewright::trp {

void DeathCounts::add(const DeathCounts& other)
{
    for (const auto& [key, count] : other.m_counts)
        m_counts[key] += count;
}

std::vector<std::pair<Death, int>> DeathCounts::list() const
{
    std::vector<std::pair<Death, int>> all;
    all.reserve(m_counts.size());
    for (const auto& [key, count] : m_counts) {
        const auto [x, y, threat] = key;
        all.emplace_back(Death{threat < 0 ? std::nullopt : std::optional(static_cast<Tile>(threat)), {x, y}},
                         count);
    }
    return all;
}

TensorFile PlayLog::toFile() const
{
    std::vector<double> cells;
    cells.reserve(path.size());
    for (const Cell cell : path)
        cells.push_back(tree.indexOf(cell));
    std::vector<double> counts;
    for (const auto& [death, count] : deaths.list())
        counts.insert(counts.end(),
                      {1.0 * tree.indexOf(death.cell), death.threat ? *death.threat : -1.0, 1.0 * count});

    TensorFile file;
    file.set<double>("outcome", {3}, std::array{won ? 1.0 : 0.0, progress, static_cast<double>(steps)});
    file.set<double>("path", {std::ssize(cells)}, cells);
    file.set("tree", {tree.height(), tree.width()}, tree.cells());
    file.set<double>("deaths", {std::ssize(counts) / 3, 3}, counts);
    return file;
}

std::optional<PlayLog> PlayLog::fromFile(const TensorFile& file, Size size, int tileCount)
{
    const auto within = [&file](double value, int least, int end) {
        if (value < least || value >= end)
            file.reportDamage("a value is out of range");
        return static_cast<int>(value);
    };
    try {
        const auto outcome = file.get<double>("outcome", {3});
        PlayLog log{.won = outcome[0] != 0,
                    .tree = {size, file.get<std::uint8_t>("tree", {size.height, size.width})},
                    .progress = outcome[1],
                    .steps = static_cast<std::int64_t>(outcome[2])};
        for (const double index : file.get<double>("path", {TensorFile::anyLength}))
            log.path.push_back(log.tree.cellAt(within(index, 0, size.area())));
        const auto counts = file.get<double>("deaths", {TensorFile::anyLength, 3});
        for (size_t i = 0; i < counts.size(); i += 3) {
            const int threat = within(counts[i + 1], -1, tileCount);
            log.deaths.add({threat < 0 ? std::nullopt : std::optional(static_cast<Tile>(threat)),
                            log.tree.cellAt(within(counts[i], 0, size.area()))},
                           within(counts[i + 2], 1, std::numeric_limits<int>::max()));
        }
        return log.path.empty() ? std::nullopt : std::optional(std::move(log));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

} // namespace tilewright::trp
