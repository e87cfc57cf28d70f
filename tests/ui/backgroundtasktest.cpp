#include "ui/common/backgroundtask.h"
#include "core/threadpool.h"
#include "tests/support/support.h"
#include "tests/ui/studio.h"

#include <QSignalSpy>
#include <QThread>

using namespace tilewright;
using namespace tilewright::tests;
using namespace tilewright::ui;

namespace {

void waitForStop(const BackgroundTask::Context& context)
{
    while (!context.execution.stop.stop_requested())
        QThread::msleep(1);
}

} // namespace

class BackgroundTaskTest : public QObject
{
    Q_OBJECT

private slots:
    void reportsArriveInOrderOnTheGuiThread()
    {
        BackgroundTask background(3);
        std::vector<int> received;
        std::atomic<int> steps = 0;
        background.start([&](const BackgroundTask::Context& context) {
            context.execution.workers.forEach(100, [&](int) { ++steps; });
            for (int i = 0; i < 500; ++i)
                context.post(
                    [&, i] { received.push_back(QThread::currentThread() == qApp->thread() ? i : -1); });
        });
        QTRY_VERIFY(!background.busy());
        QCOMPARE(steps.load(), 100);
        QVERIFY(received.size() == 500 && std::ranges::is_sorted(received) && received.front() == 0);
    }

    void staleWorkIsCancelledAndNeverHeardFrom()
    {
        std::vector<int> received;
        std::atomic<int> ended = 0;
        BackgroundTask background(2);
        for (int i = 0; i < 100; ++i) {
            background.start([&, i](const BackgroundTask::Context& context) {
                waitForStop(context);
                context.post([&, i] { received.push_back(i); });
                ++ended;
            });
            QCoreApplication::processEvents();
        }
        background.cancel();
        QTRY_VERIFY(ended == 100 && !background.busy());
        QCOMPARE(received, std::vector{99});
    }

    void aFailureIsReportedAndTheWorkerGoesOn()
    {
        BackgroundTask background;
        const QSignalSpy failures(&background, &BackgroundTask::failed);
        background.start([](const BackgroundTask::Context&) { throw InputError("no luck"); });
        QTRY_VERIFY(!background.busy());
        QCOMPARE(failures.at(0).at(0).toString(), "no luck");
        bool ran = false;
        background.start([&](const BackgroundTask::Context& context) { context.post([&] { ran = true; }); });
        QTRY_VERIFY(ran);
    }

    void destroyingAWorkerWaitsForItsThread()
    {
        std::atomic<bool> ended = false;
        BackgroundTask().start([&](const BackgroundTask::Context& context) {
            waitForStop(context);
            context.post([] { QFAIL("a destroyed worker's report ran"); });
            ended = true;
        });
        QVERIFY(ended);
        QCoreApplication::processEvents();
    }

    void closingWhileEverythingRunsNeitherHangsNorCrashes()
    {
        const FreshHome home;
        std::string hard = "@-----------";
        for (int row = 0; row < 5; ++row)
            hard += "|-$-$-$-$-$--|-.-.-.#.#.--";
        for (const int milliseconds : {0, 40, 400}) {
            Studio studio("sokoban", hard);
            studio.document().setTargets({{0, {9000, 9000}}});
            studio.press("F5 H Ctrl+2 Ctrl+3");
            studio.click("startTraining");
            QTest::qWait(milliseconds);
            studio.withDialogs([&] { QVERIFY(studio.window().close()); }, {Studio::pressButton("Discard")});
        }
        QVERIFY(std::filesystem::exists(
            home.path("data/tilewright/models/gflownet/sokoban/my model/checkpoint.safetensors")));
    }
};

QTEST_MAIN(BackgroundTaskTest)
#include "backgroundtasktest.moc"
