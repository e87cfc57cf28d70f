#include "core/formats/levelformat.h"
#include "core/formats/projectfile.h"
#include "core/pipeline/pack.h"
#include "core/text.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"
#include "tests/ui/studio.h"
#include "ui/common/theme.h"
#include "ui/suggestions/rangeslider.h"

#include <QAction>
#include <QComboBox>
#include <QLabel>
#include <QSlider>
#include <QSpinBox>

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::ui;

class DesignTest : public QObject
{
    Q_OBJECT

private slots:
    void init() { m_home.emplace(); }

    void sketchLockSuggestApplyUndoPlaySaveReopenExport()
    {
        const auto projectFile = m_home->path("my pack.tilewright");
        Project saved;
        {
            Studio studio;
            QVERIFY(studio.waitForText("verdict", "Playable"));
            studio.press("Ctrl+N");
            studio.drag({{0, 0}, {3, 0}});
            studio.press("K");
            studio.drag({{0, 0}, {4, 0}});
            QVERIFY(studio.waitForText("verdictDetails", "No player"));
            const std::string sketched = studio.rows();

            studio.click("generate");
            QVERIFY(studio.waitForSuggestions());
            const Suggestion chosen = studio.suggestions().levels()[5];
            studio.hoverCard(studio.suggestions(), 5);
            QVERIFY(studio.canvas().scene().overlay.changes ==
                    changedCells(studio.document().sketch().level, chosen.level));
            QCOMPARE(studio.rows(), sketched);
            studio.clickCard(studio.suggestions(), 5);
            QVERIFY(studio.document().sketch().level == chosen.level && studio.rows().starts_with("####-"));
            QCOMPARE(studio.document().current().origin.method, std::string("mix"));
            QVERIFY(studio.suggestions().levels().at(5).level == chosen.level);

            studio.press("Ctrl+Z");
            QCOMPARE(studio.rows(), sketched);
            studio.press("Ctrl+Y F5");
            for (const char move : chosen.analysis.solution)
                studio.press(QStringList{"Left", "Up", "Right", "Down"}[*directionOf(move)]);
            QVERIFY(studio.text("playStatus").startsWith("Solved"));
            studio.press("Esc");
            QVERIFY(studio.document().sketch().level == chosen.level);

            studio.withDialogs([&] { studio.press("Ctrl+S"); },
                               {Studio::chooseFile(m_home->path("my pack"))});
            QVERIFY(!studio.window().isWindowModified());
            saved = studio.document().project();
        }
        Studio studio("zelda");
        studio.withDialogs([&] { studio.press("Ctrl+O"); }, {Studio::chooseFile(projectFile)});
        QVERIFY(studio.document().project() == saved);
        const Game& game = *saved.game;
        for (const char* name : {"level.txt", "level.xsb"}) {
            studio.withDialogs([&] { studio.press("Ctrl+E"); }, {Studio::chooseFile(m_home->path(name))});
            const int wall = std::string(name).ends_with("xsb") ? 1 : 0;
            QVERIFY(readOneLevel(game, m_home->path(name)).level.window({wall, wall}, {7, 7}) ==
                    saved.levels[0].sketch.level);
        }
    }

    void everyGameOpensWithAPlayableSampleAndSuggestions()
    {
        Studio studio;
        for (int index = 0; index < std::ssize(builtInRegistry().games()); ++index) {
            const Game& game = *builtInRegistry().games()[index];
            const bool isMap = RoomGame::from(game) != nullptr;
            if (!std::filesystem::exists(sampleProjectPath(game)) ||
                (builtInRegistry().readyMethod(game).info().trainsOnFolders() && !torchIsBuilt()))
                continue;
            studio.choose("game",
                          studio.find<QComboBox>("game").findData(QString::fromStdString(game.source())));
            QCOMPARE(studio.document().game().name(), builtInRegistry().games()[index]->name());
            // A variant keeps the project that is open.
            studio.document().setCurrentIndex(0);
            QVERIFY(studio.waitForText("verdict", "Playable"));
            for (int level = 0; level < 4; ++level, studio.press("PgDown")) {
                QCOMPARE(studio.document().currentIndex(), level);
                QVERIFY(studio.waitForSuggestions());
                for (const Suggestion& each : studio.suggestions().levels())
                    QVERIFY(isMap ? naive::roomsAreConnected(game.rows(each.level))
                                  : naive::wins(game.name(), game.rows(each.level), each.analysis.solution));
            }
        }
    }

    void theVerdictMarksFaultsAndRepairMendsThem()
    {
        Studio studio("zelda", "A1.+g|wwwww");
        QVERIFY(studio.waitForText("verdict", "Playable"));
        studio.click({2, 0});
        QVERIFY(studio.waitForText("verdictDetails", "cannot reach the key"));
        QVERIFY(studio.canvas().scene().overlay.faults == (std::vector<Cell>{{3, 0}}));
        studio.press("Ctrl+R");
        QCOMPARE(studio.rows(), std::string("A1.+g|wwwww"));
        studio.press("Ctrl+Z Ctrl+L");
        QTRY_VERIFY(studio.find<QAction>("repair").isEnabled());
        studio.withDialogs([&] { studio.press("Ctrl+R"); }, {Studio::pressButton("OK", "outside the locks")});
    }

    void theScrubberShowsTheSolutionStepByStep()
    {
        Studio studio("sokoban", "@$--.");
        QVERIFY(studio.waitForText("verdict", "Playable"));
        QCOMPARE(std::ssize(studio.canvas().scene().overlay.route), 4);
        QTest::keyClick(&studio.find<QSlider>("scrubber"), Qt::Key_Right);
        QCOMPARE(textOf(gameNamed("sokoban"), studio.canvas().scene().overlay.level.value()),
                 std::string("-@$-."));
        QVERIFY(!studio.document().isModified());
    }

    void playingHasUndoRestartAndHints()
    {
        Studio studio("sokoban", "----|@$.-");
        const auto shown = [&] {
            return textOf(gameNamed("sokoban"), studio.canvas().scene().overlay.level.value());
        };
        studio.press("F5 Up D Down");
        QCOMPARE(shown(), std::string("-@--|-$.-"));
        studio.click({3, 0});
        studio.press("H");
        QVERIFY(studio.waitForText("playAdvice", "Press Left, Down, Right"));
        studio.press("Ctrl+Z");
        QCOMPARE(shown(), std::string("@---|-$.-"));
        studio.press("R");
        QCOMPARE(shown(), std::string("----|@$.-"));
        studio.press("Up Right Right Down Left H");
        QVERIFY(studio.waitForText("playAdvice", "no way to win"));
        studio.press("Esc");
        QVERIFY(!studio.canvas().scene().overlay.level && !studio.document().isModified());
    }

    void draggingATargetIsOneStepAndSuggestionsFollow()
    {
        Studio studio;
        auto& slider = studio.find<RangeSlider>("solution_length.slider");
        QTRY_VERIFY(slider.reached().has_value());
        const auto at = [&](double value) { return QPoint(qRound(slider.positionOf(value)), 10); };
        QTest::mousePress(&slider, Qt::LeftButton, {}, at(20));
        for (const double value : {24, 30})
            QTest::mouseMove(&slider, at(value));
        QTest::mouseRelease(&slider, Qt::LeftButton, {}, at(30));
        const Range wanted = studio.document().current().targets.at(0).range;
        QVERIFY(std::abs(wanted.low - 20) <= 2 && std::abs(wanted.high - 30) <= 2);
        QCOMPARE(studio.document().history().count(), 1);
        QVERIFY(studio.waitForSuggestions());
        for (const Suggestion& each : studio.suggestions().levels())
            QVERIFY(wanted.contains(each.analysis.metrics[0]));
        studio.click("solution_length");
        QVERIFY(studio.document().current().targets.empty());
    }

    void wishesThatCannotBeMetAreNamed()
    {
        Studio studio("zelda", "A..|...|..A");
        studio.document().setTargets({{0, {15, 15}}});
        QVERIFY(studio.waitForText("suggestionStatus", "“Path length” 15 was never reached"));
        QVERIFY(studio.suggestions().item(0)->text().endsWith("Off target"));
        studio.press("Ctrl+L");
        QVERIFY(studio.waitForText("suggestionStatus", "locks cannot be met: they hold 2 players"));
        QCOMPARE(studio.suggestions().count(), 0);
    }

    void aSlowSearchSaysHowFarItIsAndCanBeStopped()
    {
        const std::string row(40, '-');
        Studio studio("sokoban", join(std::vector(30, row), "|"));
        studio.document().setTargets({{0, {900, 900}}});
        QVERIFY(studio.waitForText("suggestionStatus", "of 12 so far"));
        QTRY_VERIFY(studio.find<QWidget>("stopGenerating").isVisible());
        studio.click("stopGenerating");
        QTRY_VERIFY_WITH_TIMEOUT(!studio.find<QWidget>("stopGenerating").isVisible(), patienceMilliseconds);
        QVERIFY(!studio.text("suggestionStatus").contains("so far"));
    }

    void regeneratingASelectionLeavesTheRest()
    {
        Studio studio("zelda");
        const Level before = studio.document().sketch().level;
        studio.press("R");
        studio.drag({{4, 2}, {9, 5}});
        studio.press("Ctrl+Shift+G");
        QVERIFY(studio.waitForSuggestions());
        for (const Suggestion& each : studio.suggestions().levels()) {
            for (const Cell cell : changedCells(before, each.level))
                QVERIFY(Region::between({4, 2}, {9, 5}).contains(cell));
        }
    }

    void moreLikeThisGoesAsFarAsTheSliderSays()
    {
        Studio studio("dave");
        studio.press("Ctrl+M");
        std::vector<int> changes;
        for (const Qt::Key key : {Qt::Key_Home, Qt::Key_End}) {
            QTest::keyClick(&studio.find<QSlider>("distance"), key);
            QVERIFY(studio.waitForSuggestions());
            changes.push_back(0);
            for (const Suggestion& each : studio.suggestions().levels()) {
                QVERIFY(each.level != studio.document().sketch().level);
                changes.back() += differingCells(each.level, studio.document().sketch().level);
            }
        }
        QCOMPARE_LT(3 * changes[0], changes[1]);
    }

    void aPackFollowsItsCurve()
    {
        Studio studio;
        const auto fill = [](QWidget& dialog) {
            dialog.findChild<QComboBox*>("packMetric")->setCurrentIndex(0);
            for (const auto& [name, value] : {std::pair("packCount", 4), {"packFirst", 10}, {"packLast", 40}})
                dialog.findChild<QSpinBox*>(name)->setValue(value);
            QTRY_COMPARE_WITH_TIMEOUT(dialog.findChild<QLabel*>("packStatus")->text(), "Found 4 of 4.",
                                      patienceMilliseconds);
            Studio::pressButton("Add to Project")(dialog);
        };
        studio.withDialogs([&] { studio.find<QAction>("generatePack").trigger(); }, {fill});
        const Project& project = studio.document().project();
        QCOMPARE(std::ssize(project.levels), 8);
        for (int i = 1; i <= 4; ++i)
            QCOMPARE_LE(
                std::abs(
                    project.game->analyse(project.levels[i].sketch.level, Budget::normal()).metrics.at(0) -
                    10.0 * i),
                5);
        studio.press("Ctrl+Z");
        QCOMPARE(std::ssize(project.levels), 4);

        for (const CurveShape shape : {CurveShape::SlowStart, CurveShape::FastStart, CurveShape::Waves}) {
            const auto at = [&](int index) {
                return DifficultyCurve{0, 10, 90, shape, 13}.targetAt(*project.game, index).range.low;
            };
            QVERIFY(at(0) == 10 && at(12) == 90);
            QCOMPARE(at(6) < 50, shape == CurveShape::SlowStart);
            QCOMPARE(at(7) < at(5), shape == CurveShape::Waves);
        }
    }

    void everyPageFitsASmallScreenInBothThemes()
    {
        Studio studio("dave");
        studio.find<QAction>("darkTheme").trigger();
        QVERIFY(currentTheme() == Theme::Dark);
        for (const char* key : {"Ctrl+M", "Ctrl+2", "Ctrl+3"}) {
            studio.press(key);
            const QSize least = studio.window().minimumSizeHint();
            QVERIFY2(least.width() <= 1200 && least.height() <= 680, key);
            QCOMPARE_LT(studio.window().grab().toImage().pixelColor(2, 300).lightness(), 100);
        }
    }

private:
    std::optional<FreshHome> m_home;
};

QTEST_MAIN(DesignTest)
#include "designtest.moc"
