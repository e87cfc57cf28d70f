#include "core/genres/genre.h"
#include "core/pipeline/pipeline.h"
#include "core/pipeline/repair.h"
#include "core/threadpool.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;

namespace {

/// A genre that the product does not have: a level is a row of lamps, and is only ever changed from its left.
class LampGenre : public Genre
{
public:
    Level blankLevel(const Game& /*game*/, Size size) const override { return Level(size, 1); }

    void validate(const Game& /*game*/, const Request& request) const override
    {
        if (request.size().height > 1)
            throw InputError("lamps stand in one row");
    }

    std::optional<CheckedLevel> searchNear(const CheckedLevel& broken, const Locks& /*locks*/,
                                           Verifier& verifier, Random& /*random*/) const override
    {
        return verifier.check(withOneMoreLit(broken.level));
    }

    std::optional<CheckedLevel> repair(const RepairSearch& /*search*/) const override { return std::nullopt; }

    Edits edits(const Game& /*game*/, const Locks& /*locks*/, const Targets& /*targets*/,
                Random& /*random*/) const override
    {
        return [](const Level& current, const Analysis& /*best*/) { return withOneMoreLit(current); };
    }

    Presentation presentation() const override { return {}; }

private:
    static Level withOneMoreLit(Level level)
    {
        level[level.find(0).front()] = 1;
        return level;
    }
};

class Lamps : public Game
{
public:
    explicit Lamps(const Genre& genre)
        : Game(
              {.name = "lamps", .tiles = {{'o', "Off", TileKind::Floor}, {'*', "Lit"}}, .metrics = {{"lit"}}},
              genre)
    {}

    CountRules countRules(Size /*size*/) const override { return {}; }
    Range metricBounds(int /*metric*/, Size size) const override { return {1, 1.0 * size.area()}; }
    std::unique_ptr<Playthrough> play(const Level& /*level*/) const override { return nullptr; }

protected:
    Analysis solve(const Level& level, const Budget& /*budget*/, std::stop_token /*stop*/) const override
    {
        const auto lit = static_cast<double>(level.find(1).size());
        return lit == 0 ? Analysis::unplayable("it is dark", {}, 1)
                        : Analysis{.verdict = Verdict::Playable, .metrics = {lit}};
    }

    std::optional<std::string> roomNeeded(Size /*size*/) const override { return std::nullopt; }
};

class Darkness : public Generator, public Proposer
{
public:
    explicit Darkness(const Game& game) : m_game(game) {}

    const Game& game() const override { return m_game; }
    std::optional<MetricRanges> reachNear(Size /*size*/) const override { return std::nullopt; }

    std::unique_ptr<Proposer> prepare(const Request& /*request*/,
                                      const ExecutionContext& /*execution*/) const override
    {
        return std::make_unique<Darkness>(m_game);
    }

    std::vector<Level> propose(std::span<SampleRequest> samples) const override
    {
        return {samples.size(), Level(samples.front().sketch.size())};
    }

private:
    const Game& m_game;
};

} // namespace

class GenreTest : public QObject
{
    Q_OBJECT

private slots:
    void aNewGenreBlanksItsLevels()
    {
        QCOMPARE(textOf(m_game, m_game.emptyLevel({3, 1})), std::string("***"));
    }

    void thePipelineRepairsAndTunesAsTheGenreSays()
    {
        const Suggestions made =
            suggest(Darkness(m_game), {.sketch = Sketch(Size{6, 1}), .targets = {{0, {4, 4}}}}, {m_workers});
        QCOMPARE(textOf(m_game, made.levels.at(0).level), std::string("****oo"));
        QCOMPARE(made.outcome.counts.repaired, made.outcome.counts.proposed);
        QCOMPARE(made.outcome.counts.tuned, made.outcome.counts.proposed);
    }

    void theGenreCanRefuseARequest()
    {
        VERIFY_CONTAINS(
            errorOf([this] { suggest(Darkness(m_game), {.sketch = Sketch(Size{3, 2})}, {m_workers}); }),
            "one row");
    }

    void repairTriesOnlyWhatTheGenreChooses()
    {
        // One changed cell would do.
        QCOMPARE(repairLevel(m_game, Sketch(Size{3, 1}), 0, {m_workers}).failure,
                 std::string("no repair was found"));
    }

private:
    LampGenre m_genre;
    Lamps m_game{m_genre};
    ThreadPool m_workers{1};
};

QTEST_GUILESS_MAIN(GenreTest)
#include "genretest.moc"
