#include "core/craft/difficulty.h"
#include "core/io/files.h"
#include "core/text.h"
#include "tests/support/support.h"

#include <tilewright/tilewright.h>

#include <Eigen/Dense>
#include <QJsonDocument>
#include <QJsonObject>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

Hardships hardshipsIn(const Game& game, const Level& level)
{
    return hardshipsOf(*game.positions(level), game.decide(level, Budget::normal()).solution);
}

/// Ties share their mean rank.
Eigen::VectorXd centredRanks(const Eigen::VectorXd& values)
{
    return values.unaryExpr([&values](double value) {
        return static_cast<double>((values.array() < value).count() - (values.array() > value).count());
    });
}

double spearman(const Eigen::VectorXd& a, const Eigen::VectorXd& b)
{
    return centredRanks(a).normalized().dot(centredRanks(b).normalized());
}

} // namespace

class DifficultyTest : public QObject
{
    Q_OBJECT

private slots:
    void hardshipsOfLevelsCountedByHand()
    {
        // The solution passes three positions, and stepping back from the crate makes a fourth.
        const Game& sokoban = gameNamed("sokoban");
        const Hardships corridor = hardshipsIn(sokoban, levelOf(sokoban, "@$-."));
        QCOMPARE(
            std::tuple(corridor.turns, corridor.greedyEffort, corridor.traps, corridor.alive, corridor.dead),
            std::tuple(0, 2, 0, 4, 0));
        // Walking on instead of round pushes the crate into the corner.
        QCOMPARE(hardshipsIn(sokoban, levelOf(sokoban, "-$@.|----")).traps, 1);

        // To the left is a shaft of three cells that is too deep to jump out of.
        const Game& dave = gameNamed("dave");
        const Hardships shaft = hardshipsIn(dave, levelOf(dave, ".A$+g|.WWWW|.WWWW|.WWWW|.WWWW"));
        QVERIFY(shaft.dead >= 3 && shaft.traps == 1);
        const Game& zelda = gameNamed("zelda");
        QCOMPARE(hardshipsIn(zelda, levelOf(zelda, "A.w+|.1..|w..g")).deadShare(), 0);
    }

    void positionsFollowTheRules_data()
    {
        QTest::addColumn<QString>("game");
        for (const char* name : {"sokoban", "zelda", "dave", "maze", "floe", "vault", "belfry"})
            QTest::newRow(name) << name;
    }

    void positionsFollowTheRules()
    {
        QFETCH(QString, game);
        const Engine engine(gameNamed(game));
        Random random(1);
        for (const Suggestion& made : engine.generate({.count = 6, .seed = 1}).levels) {
            QCOMPARE(made.analysis.metrics, engine.check(made.level).metrics);
            QVERIFY(made.analysis.metrics.back() > 0 && made.analysis.metrics.back() < 100);
            const auto positions = engine.game().positions(made.level);
            // Random moves soon lose, so each walk leaves the solution at another point.
            for (size_t followed = 0; followed <= made.analysis.solution.size(); ++followed) {
                const auto play = engine.game().play(made.level);
                std::vector<Positions::Word> position = positions->start();
                Positions::Step step = Positions::Step::Made;
                for (size_t i = 0; i < followed + 10 && step != Positions::Step::Losing &&
                                   play->state() == Playthrough::State::Playing;
                     ++i) {
                    const char letter =
                        i < followed ? lowerCase(made.analysis.solution)[i] : random.pick(positions->moves());
                    step = positions->step(position, letter);
                    const bool moved =
                        play->move(letter) ||
                        (game == "sokoban" && play->move(static_cast<char>(std::toupper(letter))));
                    QCOMPARE(step != Positions::Step::Blocked, moved);
                    QCOMPARE(positions->apparentDistance(position) == 0,
                             play->state() == Playthrough::State::Won);
                }
                QVERIFY(step != Positions::Step::Losing || !play->finish(Budget::normal(), {}));
            }
        }
    }

    void itWorksAsATarget()
    {
        for (const auto& [game, low, high] :
             {std::tuple("sokoban", 20, 24), {"sokoban", 60, 64}, {"dave", 40, 40}}) {
            const Engine engine(game);
            const Suggestions made = engine.generate(
                {.count = 3,
                 .seed = 2,
                 .targets = {"difficulty=" + std::to_string(low) + ".." + std::to_string(high)}});
            QCOMPARE(made.levels.size(), 3);
            for (const Suggestion& each : made.levels)
                QVERIFY((Range{1.0 * low, 1.0 * high}.contains(engine.check(each.level).metrics.back())));
        }
    }

    void aGameKeepsItsOwnMetricOfThatName()
    {
        const Scratch scratch;
        const std::string rules = readBytes(dataFolder() / "games/vault.yaml", 10'000);
        const Engine engine(
            scratch.write("own.yaml", rules + "  - {name: difficulty, count: wall}\n").string());
        QCOMPARE(engine.game().metricCount(), 4);
        QCOMPARE(engine.check(engine.parse("ArR$E\n#####\n")).metrics.back(), 5);
    }

    void itFollowsHowOftenPeopleFail()
    {
        const std::filesystem::path path = referencePath("data/sokoban-difficulty/sokobanonline.jsonl");
        if (path.empty())
            QSKIP("The reference data is not beside the checkout.");
        const Engine engine("sokoban");
        const std::string text = readBytes(path, 1'000'000);
        const std::vector<std::string_view> lines = split(trimmed(text), '\n');
        Eigen::MatrixXd terms(lines.size(), 5);
        Eigen::VectorXd logOdds(lines.size());
        Eigen::VectorXd shipped(lines.size());
        std::vector<QString> collections;
        for (int i = 0; i < std::ssize(lines); ++i) {
            const QJsonObject record =
                QJsonDocument::fromJson(QByteArrayView(lines[i]).toByteArray()).object();
            const Level level =
                engine.parse(record["rows"].toVariant().toStringList().join('\n').toStdString());
            const Hardships hardships = hardshipsIn(engine.game(), level);
            const std::array<double, 4> own = hardships.terms();
            terms.row(i) << own[0], own[1], own[2], own[3], 1;
            const double failure = std::clamp(1 - record["completion_rate"].toDouble(), 0.01, 0.99);
            logOdds[i] = std::log(failure / (1 - failure));
            shipped[i] = difficultyOf(hardships);
            collections.push_back(record["collection"].toString());
        }
        const auto fitWithout = [&](const QString& collection) -> Eigen::VectorXd {
            Eigen::MatrixXd kept = terms;
            for (int i = 0; i < kept.rows(); ++i)
                kept.row(i) *= collections[i] == collection ? 0 : 1;
            return (kept.transpose() * kept).ldlt().solve(kept.transpose() * logOdds);
        };
        Eigen::VectorXd predicted(lines.size());
        for (int i = 0; i < predicted.size(); ++i)
            predicted[i] = terms.row(i).dot(fitWithout(collections[i]));

        const Eigen::VectorXd weights = fitWithout("(none)");
        qInfo("%zu levels; weights %.3f %.3f %.3f %.3f; Spearman %.3f held out, %.3f as shipped",
              lines.size(), weights[0], weights[1], weights[2], weights[3], spearman(predicted, logOdds),
              spearman(shipped, logOdds));
        QCOMPARE_GE(spearman(predicted, logOdds), 0.55);
        QCOMPARE_GE(spearman(shipped, terms * weights), 0.995);
    }
};

QTEST_GUILESS_MAIN(DifficultyTest)
#include "difficultytest.moc"
