#include "core/playthrough.h"
#include "core/threadpool.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;

class CheckerTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void nothingRunsWithoutAgreementToTheVeryProgram()
    {
        const std::string script =
            "touch ran\nwhile read -r line; do echo '{\"verdict\":\"unplayable\"}'; done\n";
        const Game& game = gameWith(script, false);
        VERIFY_CONTAINS(errorOf([&] { ask(game); }), "you have not agreed");
        QVERIFY(!std::filesystem::exists(m_home->path("ran")));
        game.info().checker->agree(OutsideProgram::Duration::UntilChanged);
        QVERIFY(ask(game).verdict == Verdict::Unplayable && std::filesystem::exists(m_home->path("ran")));
        VERIFY_CONTAINS(errorOf([&] { ask(gameWith(script + "# changed\n", false)); }),
                        "you have not agreed");
    }

    void itIsToldTheLevelAndTheSolutionAndAddsMetrics()
    {
        const Game& game = gameWith("while read -r line; do echo \"$line\" > asked; "
                                    "echo '{\"verdict\":\"playable\",\"metrics\":{\"fun\":7}}'; done\n");
        QVERIFY(solverMetrics(game, ask(game)) == std::vector<double>({2, 7}));
        QFile asked(m_home->path("asked"));
        QVERIFY(asked.open(QIODevice::ReadOnly));
        QCOMPARE(asked.readAll(), "{\"budget\":20000,\"rows\":[\"A.E\"],\"solution\":\"rr\"}\n");
    }

    void aFailureMakesTheLevelUnknownAndManyStopTheWork_data()
    {
        QTest::addColumn<QString>("script");
        QTest::addColumn<QString>("reason");
        const auto row = [](const char* script, const char* reason) {
            QTest::newRow(reason) << script << reason;
        };
        row("echo broken >&2; exit 3", "broken");
        row("kill -SEGV $$", "signal");
        row("read -r line; printf '1\\n2\\n'; sleep 60", "more than one line");
        row("sleep 60", "did not answer within 0.3 s");
        row("read -r line; echo hello; sleep 60", "bad reply");
        row("read -r line; echo '{\"verdict\":\"playabel\"}'; sleep 60", "did you mean");
        row("read -r line; echo '{\"verdict\":\"playable\"}'; sleep 60", "metrics");
        row("read -r line; echo '{\"verdict\":\"unplayable\",\"faults\":[{\"x\":3,\"y\":0}]}'; sleep 60",
            "0 to 2");
    }

    void aFailureMakesTheLevelUnknownAndManyStopTheWork()
    {
        QFETCH(QString, script);
        QFETCH(QString, reason);
        const Game& game = gameWith(script.toStdString(), true, script == "sleep 60" ? 0.3 : 30);
        for (int i = 0; i < 4; ++i) {
            const Analysis analysis = ask(game);
            QVERIFY(analysis.verdict == Verdict::Unknown);
            VERIFY_CONTAINS(analysis.reason, reason.toStdString());
        }
        VERIFY_CONTAINS(errorOf([&] { ask(game); }), "failed 5 times in a row");
    }

    void aSilentCheckerCanBeCancelled()
    {
        const Game& game = gameWith("sleep 600", true, 600);
        const std::stop_source source;
        source.request_stop();
        VERIFY_CONTAINS(game.analyse(levelOf(game, "A.E"), Budget::quick(), source.get_token()).reason,
                        "cancelled");
    }

    void theTemplateAnswersSeveralThreads()
    {
        const Game& game = templateGame("lamps");
        game.info().checker->agree(OutsideProgram::Duration::ThisRun);
        std::vector<Analysis> found(40);
        ThreadPool(3).forEach(40, [&](int i) {
            found[i] = game.analyse(levelOf(game, i % 2 == 0 ? "L..|.##" : "L..|..#"), Budget::quick());
        });
        for (size_t i = 0; i < found.size(); i += 2)
            QVERIFY(found[i].metrics == std::vector<double>({2, 1}) &&
                    found[i + 1].faults == std::vector<Cell>(1, {1, 1}));
        VERIFY_CONTAINS(errorOf([&] { game.play(levelOf(game, "L...")); }), "cannot be played");
    }

private:
    const Game& gameWith(const std::string& script, bool agrees = true, double seconds = 30)
    {
        m_home->write("check.sh", script);
        const auto file =
            m_home->write("g.yaml", "tilewright_game: 1\nname: g\nmovement: walk\ngoals: [{reach: "
                                    "E}]\nmetrics: [moves, {name: fun, measure: checker}]\n"
                                    "tiles: [{symbol: ., is: floor}, {symbol: W, is: wall}, {symbol: A, is: "
                                    "player}, {symbol: E, is: exit}]\n"
                                    "checker:\n  command: [sh, check.sh]\n  timeout: " +
                                        std::to_string(seconds));
        const Game& game = builtInRegistry().reloaded(file.string());
        if (agrees)
            game.info().checker->agree(OutsideProgram::Duration::ThisRun);
        return game;
    }

    static Analysis ask(const Game& game) { return game.analyse(levelOf(game, "A.E"), Budget::quick()); }

    std::optional<FreshCache> m_home;
};

QTEST_GUILESS_MAIN(CheckerTest)
#include "checkertest.moc"
