#include "core/formats/projectfile.h"
#include "core/io/files.h"
#include "tests/support/support.h"
#include "tests/ui/studio.h"
#include "ui/map/mapview.h"

#include <QAbstractButton>
#include <QDialog>
#include <QListView>
#include <QPlainTextEdit>
#include <QSlider>
#include <QTimer>

using namespace tilewright;
using namespace tilewright::tests;

class MapTest : public QObject
{
    Q_OBJECT

private slots:
    void init()
    {
        if (!torchIsBuilt())
            QSKIP("LibTorch is not built");
        m_home.emplace();
    }

    void aMapIsBuiltRoomByRoom()
    {
        Studio studio("crypt+cavern");
        const RoomGame& game = roomGame("crypt+cavern");
        studio.press("Ctrl+T Ctrl+4");
        auto& map = studio.find<ui::MapView>("map");
        const auto room = [&](Cell slot) { return game.roomAt(studio.document().sketch().level, slot); };
        const auto click = [&](QPoint point, Qt::KeyboardModifiers modifiers = {}) {
            QTest::mouseClick(&map, Qt::LeftButton, modifiers, point);
        };
        click(map.centreOf({0, 0}));
        QVERIFY(studio.waitForText("mapStatus", "Playable: 1 room"));
        click(map.centreOf({-1, 0}));
        QVERIFY(studio.waitForText("mapStatus", "Playable: 2 rooms"));
        QCOMPARE(studio.document().sketch().size().width, 64);

        click(map.handleOf({0, 0}, 2));
        QVERIFY(studio.waitForText("mapStatus", "1 room cannot be reached"));
        studio.press("Ctrl+Z");
        QVERIFY(studio.waitForText("mapStatus", "Playable: 2 rooms"));

        click(map.centreOf({1, 0}));
        const Level before = room({1, 0});
        studio.click("regenerateRoom");
        QTRY_VERIFY(room({1, 0}) != before);
        QTest::keyClick(&studio.find<QSlider>("blend0"), Qt::Key_Home);
        QTest::keyClick(&studio.find<QSlider>("blend1"), Qt::Key_End);
        QTRY_VERIFY(game.sharesIn(room({1, 0}))[1] > 0.95F);

        click(map.centreOf({0, 0}));
        click(map.centreOf({1, 0}), Qt::ShiftModifier);
        const Level unmoved = room({0, 0});
        QTest::keyClick(&studio.find<QSlider>("slide"), Qt::Key_End);
        QTRY_COMPARE(game.mainPartOf(room({0, 0})), 1);
        QTest::keyClick(&studio.find<QSlider>("slide"), Qt::Key_Home);
        QTRY_VERIFY(room({0, 0}) == unmoved);

        studio.click("lockRoom");
        QVERIFY(!studio.find<QAbstractButton>("regenerateRoom").isEnabled());
        studio.click("newMap");
        QVERIFY(studio.waitForText("mapStatus", "Playable: 9 rooms"));
        QVERIFY(room({0, 0}) == unmoved);
        click(map.centreOf({1, 0}));
        studio.click("removeRoom");
        QTRY_VERIFY(!hasRoom(map.plan(), {1, 0}));
    }

    void aGameFileIsTrainedOnACorrectedCorpus()
    {
        Studio studio;
        studio.withDialogs([&] { studio.find<QAction>("openGame").trigger(); },
                           {Studio::chooseFile(fixturePath("rooms-v1/cells.yaml"))});
        QCOMPARE(studio.document().game().name(), std::string("cells"));
        QVERIFY(readProject(m_home->write("p.tilewright", projectText(studio.document().project())),
                            builtInRegistry()) == studio.document().project());
        QVERIFY(studio.waitForText("suggestionStatus", "import a corpus"));

        studio.press("Ctrl+3");
        QTimer::singleShot(0, &studio.window(), [&] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            const auto closes = qScopeGuard([dialog] { dialog->accept(); });
            QVERIFY(studio.waitForText("corpusSummary", "no levels for cells"));
            QTimer::singleShot(0, dialog, [] {
                Studio::chooseFile(fixturePath("rooms-v1"))(*QApplication::activeModalWidget());
            });
            studio.click("addCorpusFolder");
            QVERIFY(studio.waitForText("corpusSummary", "3 segments"));
            auto& segments = studio.find<QListView>("segments");
            studio.click("side0");
            QCOMPARE(segments.currentIndex().data().toString(), "UDR (corrected)");
            QTest::keyClick(&segments, Qt::Key_Right);
            studio.click("skipSegment");
            QVERIFY(studio.waitForText("corpusSummary", "2 segments"));
        });
        studio.click("chooseCorpus");
        studio.activate();
        QCOMPARE(studio.find<QAbstractButton>("chooseCorpus").text(), "rooms-v1, 2 corrections");

        studio.find<QPlainTextEdit>("trainingSettings").setPlainText("iterations: 150\nhidden: [16]");
        studio.click("startTraining");
        QVERIFY(studio.waitForText("trainingStatus", "Finished"));
        VERIFY_CONTAINS(readText(m_home->path("data/tilewright/models/cvae/cells/my model/recipe.yaml")),
                        "cells/level.txt:1:1=UDR");
        studio.press("Ctrl+4");
        studio.click("newMap");
        QVERIFY(studio.waitForText("mapStatus", "Playable: 9 rooms"));
    }

private:
    std::optional<FreshHome> m_home;
};

QTEST_MAIN(MapTest)
#include "maptest.moc"
