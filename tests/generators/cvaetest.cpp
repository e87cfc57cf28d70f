#include "core/genres/rooms/mapedit.h"
#include "core/io/files.h"
#include "core/pipeline/pipeline.h"
#include "core/threadpool.h"
#include "research/evaluation/roommeasures.h"
#include "tests/support/naiverules.h"
#include "tests/support/support.h"

#include <set>

using namespace tilewright;
using namespace tilewright::tests;

namespace {

const Method& method()
{
    return builtInRegistry().method("cvae");
}

Suggestions run(const Generator& generator, const std::vector<std::string>& pairs, int count,
                bool raw = false, int threads = 2)
{
    const Parameters parameters = method().parseParameters(pairs, generator.game());
    ThreadPool workers(threads);
    return suggest(generator,
                   {.sketch = Sketch(generator.sizeFor(parameters).value_or(generator.usualSize())),
                    .count = count,
                    .parameters = parameters,
                    .raw = raw},
                   {workers, {}});
}

} // namespace

class CvaeTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase()
    {
        if (!torchIsBuilt())
            QSKIP("LibTorch is not built");
    }

    void oneRoomHasTheDoorsAskedFor()
    {
        const RoomGame& game = roomGame("crypt");
        const auto generator = method().load(game, {});
        for (const bool raw : {true, false}) {
            int exact = 0;
            for (const Suggestion& each : run(*generator, {"doors=lu"}, 200, raw).levels) {
                const naive::Rows rows = game.rows(each.level);
                exact += rows[0] == "#######DD#######" && rows[10] == std::string(16, '#') &&
                                 rows[5].front() == 'D' && rows[5].back() == '#'
                             ? 1
                             : 0;
            }
            QCOMPARE_GE(exact, raw ? 196 : 200);
        }
    }

    void everyDeliveredMapIsConnected_data()
    {
        QTest::addColumn<QString>("game");
        QTest::addColumn<QString>("parameter");
        for (const char* game : {"crypt", "cavern"})
            QTest::newRow(game) << game << "loops=1";
        for (const char* blend : {"blend=proportions", "blend=turns", "blend=label", "blend=random"})
            QTest::newRow(blend) << "crypt+cavern" << blend;
    }
    void everyDeliveredMapIsConnected()
    {
        QFETCH(QString, game);
        QFETCH(QString, parameter);
        const RoomGame& rooms = roomGame(game.toStdString());
        const auto generator = method().load(rooms, {});
        const Suggestions made = run(*generator, {"rooms=12", parameter.toStdString()}, 20);
        QCOMPARE(std::ssize(made.levels), 20);
        QCOMPARE(made.outcome.counts.playableAsProposed, 0);
        for (const Suggestion& each : made.levels) {
            QCOMPARE(std::ssize(roomsOf(rooms.planOf(each.level))), 12);
            QVERIFY(naive::roomsAreConnected(rooms.rows(each.level)));
        }
        QVERIFY(run(*generator, {"rooms=12", parameter.toStdString()}, 20, false, 1).levels.back().level ==
                made.levels.back().level);
    }

    void blendsFollowTheirWeightsOrTakeTurns()
    {
        const RoomGame& game = roomGame("crypt+cavern");
        const auto cavernShare = [&](const Generator& generator, const std::vector<std::string>& parameters,
                                     bool alternates) {
            double share = 0;
            for (const Suggestion& each : run(generator, parameters, 30, true).levels) {
                std::set<int> phases;
                for (const Cell slot : roomsOf(game.planOf(each.level))) {
                    const int part = game.mainPartOf(game.roomAt(each.level, slot));
                    share += part / 300.0;
                    phases.insert((slot.x + slot.y + part) % 2);
                }
                share += alternates && phases.size() > 1 ? 100 : 0;
            }
            return share;
        };
        const auto blended = method().load(game, {});
        const auto singles = method().load(game, {.model = method().shippedModel(game.part(1)),
                                                  .moreModels = {method().shippedModel(game.part(0))}});
        for (const Generator* generator : {blended.get(), singles.get()}) {
            QCOMPARE_LT(std::abs(cavernShare(*generator, {"rooms=10", "cavern=0.25"}, false) - 0.2), 0.07);
            QCOMPARE_LT(std::abs(cavernShare(*generator, {"rooms=10", "blend=turns"}, true) - 0.5), 0.1);
        }
        QCOMPARE_GT(cavernShare(*blended, {"rooms=10", "blend=label", "crypt=0"}, false), 0.99);
        VERIFY_CONTAINS(errorOf([&] { run(*singles, {"blend=label"}, 1); }), "needs one model");
    }

    void lockedRoomsStayAndLikeLevelsKeepTheirMap()
    {
        for (const char* name : {"crypt", "cavern"}) {
            const RoomGame& game = roomGame(name);
            const auto generator = method().load(game, {});
            ThreadPool workers(2);
            Request request{.sketch = Sketch(run(*generator, {"rooms=6"}, 1).levels.front().level),
                            .count = 10,
                            .likeness = 0.8};
            const Floorplan plan = game.planOf(request.sketch.level);
            for (const Suggestion& each : suggest(*generator, request, {workers, {}}).levels)
                QVERIFY(game.planOf(each.level) == plan && each.level != request.sketch.level);

            request.likeness = 0;
            for (int i = 0; i < request.sketch.level.area(); ++i)
                request.sketch.locks[i] = game.slotOf(request.sketch.level.cellAt(i)) == roomsOf(plan).back()
                                              ? Lock::Locked
                                              : Lock::Free;
            const Suggestions made = suggest(*generator, request, {workers, {}});
            QCOMPARE(std::ssize(made.levels), 10);
            for (const Suggestion& each : made.levels)
                QVERIFY(request.sketch.enforce(each.level) == each.level &&
                        naive::roomsAreConnected(game.rows(each.level)));
        }
    }

    void mapEditsDoWhatTheySay()
    {
        const RoomGame& game = roomGame("crypt+cavern");
        const auto loaded = method().load(game, {});
        const auto& generator = dynamic_cast<const RoomGenerator&>(*loaded);
        Sketch sketch(game.emptyLevel(game.roomSize()));
        Random random(1);
        const auto change = [&](const std::function<void(MapEdit&)>& how) {
            MapEdit edit(generator, sketch, random.next());
            how(edit);
            sketch = edit.result();
            return game.planOf(sketch.level);
        };
        Floorplan plan = change([](MapEdit& edit) { edit.addRoom({0, 0}, {1, 0}); });
        for (size_t count = 2; count < 14; ++count) {
            Cell slot = roomsOf(plan).front();
            while (hasRoom(plan, slot))
                slot = slot + random.pick(directionSteps);
            plan = change([&](MapEdit& edit) {
                edit.addRoom(slot, count % 3 == 0 ? RoomCode::Blend{1, 0} : RoomCode::Blend{0, 1});
            });
            QCOMPARE(roomsOf(plan).size(), count);
            QVERIFY(naive::roomsAreConnected(game.rows(sketch.level)));
        }
        for (const Cell slot : roomsOf(plan)) {
            const Level before = game.roomAt(sketch.level, slot);
            QVERIFY(change([&](MapEdit& edit) { edit.regenerate(slot, blendOf(game, before)); }) == plan);
            QVERIFY(game.roomAt(sketch.level, slot) != before);
            if (!hasRoom(plan, slot + Cell{1, 0}))
                continue;
            QVERIFY(change([&](MapEdit& edit) { edit.toggleDoor(slot, 2); })[slot].doors ==
                    (plan[slot].doors ^ doorTo(2)));
            QVERIFY(change([&](MapEdit& edit) { edit.toggleDoor(slot, 2); }) == plan);
        }
        QVERIFY(naive::roomsAreConnected(game.rows(sketch.level)));

        const Cell first = roomsOf(plan).front();
        const Cell last = roomsOf(plan).back();
        change([&](MapEdit& edit) { edit.reblend(first, {1, 0}); });
        change([&](MapEdit& edit) { edit.reblend(last, {0, 1}); });
        QVERIFY(game.mainPartOf(game.roomAt(sketch.level, first)) == 0 &&
                game.mainPartOf(game.roomAt(sketch.level, last)) == 1);
        const auto distanceAfter = [&](double share) {
            MapEdit edit(generator, sketch, 0);
            edit.slide(first, last, share);
            return differingCells(game.roomAt(edit.result().level, first), game.roomAt(sketch.level, last));
        };
        QCOMPARE_LT(distanceAfter(1), distanceAfter(0.1) / 2);
        QVERIFY(!hasRoom(change([&](MapEdit& edit) { edit.removeRoom(last); }), last));
        sketch.locks = Locks(sketch.size(), Lock::Locked);
        VERIFY_CONTAINS(errorOf([&] { change([&](MapEdit& edit) { edit.regenerate(first, {1, 0}); }); }),
                        "locked");
    }

    void whatCannotBeIsNamed()
    {
        const auto generator = method().load(roomGame("crypt"), {});
        ThreadPool workers(1);
        const auto errorAt = [&](Size size, const std::string& parameter) {
            return errorOf([&] {
                suggest(*generator,
                        {.sketch = Sketch(size),
                         .parameters = method().parseParameters({parameter}, generator->game())},
                        {workers, {}});
            });
        };
        VERIFY_CONTAINS(errorAt({20, 11}, "loops=0"), "not a whole number of 16x11 rooms");
        VERIFY_CONTAINS(errorAt({32, 11}, "rooms=3"), "has room for 2");
        VERIFY_CONTAINS(errorAt({32, 11}, "doors=U"), "makes one room");
        VERIFY_CONTAINS(errorAt({16, 11}, "doors=UX"), "expected one of");
        VERIFY_CONTAINS(errorAt({16, 11}, "blend=turns"), "unknown parameter");
        VERIFY_CONTAINS(errorOf([] { method().load(gameNamed("zelda"), {}); }), "not a game of rooms");
        VERIFY_CONTAINS(errorOf([] { method().load(roomGame("crypt+cavern"), {fixturePath("cvae-v1")}); }),
                        "a model of cells");
    }

    void bothPresetsLearnAndResumeExactly()
    {
        for (const std::string preset : {"default", "paper"}) {
            const Scratch scratch;
            ThreadPool workers(1);
            std::vector<double> losses;
            TrainingTask whole{.config = preset,
                               .overrides = {preset == "paper" ? "epochs=150" : "iterations=150",
                                             "hidden=[32, 16]", "learning_rate=0.01"},
                               .folder = scratch.path("whole"),
                               .corpora = {fixturePath("rooms-v1")}};
            whole.onProgress = [&](const TrainingProgress& progress) {
                losses.push_back(progress.sizes[0].loss);
            };
            method().train(roomGame(), whole, {workers, {}});
            QCOMPARE(std::ssize(losses), 150);
            QCOMPARE_LT(losses.back(), 0.4 * losses.front());

            TrainingTask parts = whole;
            parts.folder = scratch.path("parts");
            std::stop_source source;
            parts.onProgress = [&](const TrainingProgress& progress) {
                if (progress.iteration == 70)
                    source.request_stop();
            };
            QVERIFY(method().train(roomGame(), parts, {workers, source.get_token()}) == TrainingEnd::Stopped);
            ThreadPool more(2);
            method().train(roomGame(), {.folder = parts.folder, .resume = true}, {more, {}});
            QVERIFY(readBytes(parts.modelPath(), 1 << 26) == readBytes(whole.modelPath(), 1 << 26));
        }
    }

    void versionOneOpensAndResumes()
    {
        const Scratch scratch;
        std::filesystem::copy(fixturePath("cvae-v1"), scratch.path("run"));
        QCOMPARE(std::ssize(run(*method().load(roomGame(), {scratch.path("run")}), {"rooms=4"}, 3).levels),
                 3);
        ThreadPool workers(1);
        QVERIFY(
            method().train(roomGame(),
                           {.overrides = {"iterations=210"}, .folder = scratch.path("run"), .resume = true},
                           {workers, {}}) == TrainingEnd::Finished);
    }

    void theShippedModelsKnowTheirLabels()
    {
        ThreadPool workers(2);
        const auto single = method().load(roomGame("cavern"), {});
        const SingleGameFigures cavern =
            measureSingleGame(dynamic_cast<const RoomGenerator&>(*single), 20, 1, {workers, {}});
        QCOMPARE(cavern.in.rooms, 20 * 15);
        QVERIFY(cavern.in.admissible > 0.9 && cavern.in.admissibleByRule > 0.9 && cavern.all.novel > 0.6);

        const auto blended = method().load(roomGame("crypt+cavern"), {});
        const BlendFigures blend =
            measureBlend(dynamic_cast<const RoomGenerator&>(*blended), 10, 1, {workers, {}});
        QVERIFY(blend.rows[1].recognised[1] > 0.92 && blend.rows[2].recognised[0] > 0.92);
        QVERIFY(blend.rows[1].distances[1] < blend.rows[1].distances[0] &&
                blend.rows[2].distances[0] < blend.rows[2].distances[1]);
    }
};

QTEST_GUILESS_MAIN(CvaeTest)
#include "cvaetest.moc"
