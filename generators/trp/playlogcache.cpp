#include "generators/trp/playlogcache.h"

#include "core/io/cache.h"
#include "core/io/tensorfile.h"
#include "core/threadpool.h"
#include "generators/trp/agent.h"

#include <numeric>
#include <utility>

namespace tilewright::trp {
namespace {

/// Raise it when a change to the agent or to a forward model makes cached playthroughs stale.
constexpr int agentVersion = 1;

/// An agent that is stuck goes round in circles, which would hide where it came from.
std::vector<Cell> withoutLoops(std::span<const Cell> path)
{
    std::vector<Cell> direct;
    for (const Cell cell : path) {
        direct.erase(std::ranges::find(direct, cell), direct.end());
        direct.push_back(cell);
    }
    return direct;
}

/// The columns round the end of a path, with the path drawn in.
std::string excerpt(const Game& game, const Level& level, std::span<const Cell> path)
{
    constexpr int behind = 48;
    constexpr int ahead = 20;
    const auto unused = [&](std::string_view symbols) {
        return *std::ranges::find_if(symbols.begin(), symbols.end() - 1,
                                     [&](char each) { return !game.tileFor(each); });
    };
    const char trail = unused(":~'");
    const char end = unused("&^/");
    std::vector<std::string> rows = game.rows(level);
    for (const Cell cell : path) {
        if (game.info().tiles[level[cell]].kind == TileKind::Floor)
            rows[cell.y][cell.x] = trail;
    }
    rows[path.back().y][path.back().x] = end;
    std::string text = fmt::format("Its way is drawn with {}, up to the {}", trail, end);
    for (const std::string& row : rows)
        text += "\n  " + row.substr(std::max(0, path.back().x - behind), behind + ahead);
    return text;
}

std::string placeIn(const Example& example, Cell cell)
{
    return example.line > 0 ? place(example.name, example.line + cell.y, cell.x + 1) : example.name;
}

[[noreturn]] void reportUnfinished(const Game& game, const Example& example, const PlayLog& log,
                                   const Analysis& verdict, bool bySolver)
{
    if (bySolver) {
        throw ExampleError(
            fmt::format("{}: the example cannot be finished: {}", example.name, verdict.reason),
            {example.level, {}, verdict.faults});
    }
    const std::vector<Cell> path = withoutLoops(log.path);
    const Cell furthest = path.back();
    throw ExampleError(
        fmt::format(
            "{}: the agent cannot finish this example. It came as far as {}, {:.0f}% of the way{}.\n{}",
            placeIn(example, furthest), toString(furthest), std::floor(100 * log.progress),
            verdict.playable() ? "" : "; " + verdict.reason, excerpt(game, example.level, path)),
        {example.level, path, {furthest}});
}

} // namespace

PlayLogCache::PlayLogCache(const Game& game, std::span<const Example> examples, const SearchKit& kit)
    : m_game(game)
    , m_examples(examples)
    , m_kit(kit)
{}

std::optional<Logs> PlayLogCache::logs(int count, const ExecutionContext& execution)
{
    for (const Example& example : m_examples) {
        if (const auto broken = checkCounts(m_game.countRules(example.level.size()), example.level)) {
            throw ExampleError(
                fmt::format("{}: the example cannot be played: {}", placeIn(example, {}), broken->reason),
                {example.level, {}, broken->faults});
        }
    }

    const bool bySolver = m_kit.agent == SearchKit::Agent::Solver;
    Logs logs(m_examples.size(), Logs::value_type(count));
    const int total = count * static_cast<int>(m_examples.size());
    std::mutex mutex;
    std::vector<double> shares(total);
    // Once one fails, those after it no longer matter.
    std::atomic<int> firstFailure = total;
    execution.workers.forEach(total, [&](int index) {
        const auto report = [&](double share) {
            const std::lock_guard lock(mutex);
            if (std::exchange(shares[index], share) != share && execution.onPreparing)
                execution.onPreparing("playing the example",
                                      std::accumulate(shares.begin(), shares.end(), 0.0) / total);
        };
        auto& log = logs[index / count][index % count];
        if (index < firstFailure && !execution.stop.stop_requested())
            log =
                logOf(m_examples[index / count].level, bySolver ? 0 : index % count, execution.stop, report);
        const std::lock_guard lock(mutex);
        shares[index] = 1;
        if (log && !log->won)
            firstFailure = std::min(firstFailure.load(), index);
    });
    if (execution.stop.stop_requested())
        return std::nullopt;
    const int failed = firstFailure;
    if (failed == total)
        return logs;
    const Example& example = m_examples[failed / count];
    const Analysis verdict = m_game.decide(example.level, Budget::normal(), execution.stop);
    if (execution.stop.stop_requested())
        return std::nullopt;
    reportUnfinished(m_game, example, *logs[failed / count][failed % count], verdict, bySolver);
}

std::shared_ptr<const PlayLog> PlayLogCache::logOf(const Level& level, int number,
                                                   const std::stop_token& stop,
                                                   const std::function<void(double)>& onProgress)
{
    const std::string key =
        cacheKey("playthrough", fmt::format("{} {} {} {}\n{}", agentVersion, m_game.cacheName(),
                                            fingerprint(level), number, m_kit.description));
    {
        const std::lock_guard lock(m_mutex);
        if (const auto known = m_known.find(key); known != m_known.end())
            return known->second;
    }
    const auto cached = readCached(key);
    auto log = cached ? PlayLog::fromFile(*cached, level.size(), m_game.tileCount()) : std::nullopt;
    if (!log) {
        log = playThrough(m_game, level, m_kit, number, stop, onProgress);
        if (!log)
            return nullptr;
        writeCached(key, log->toFile());
    }
    const std::lock_guard lock(m_mutex);
    return m_known[key] = std::make_shared<const PlayLog>(*std::move(log));
}

} // namespace tilewright::trp
