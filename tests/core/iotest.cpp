#include "core/io/files.h"
#include "core/io/settings.h"
#include "core/io/tensorfile.h"
#include "core/threadpool.h"
#include "tests/support/support.h"

using namespace tilewright;
using namespace tilewright::tests;

namespace {

TensorFile sampleTensors()
{
    TensorFile file;
    file.setText("note", "caf\u00e9");
    file.set<float>("floats", {2, 2}, std::vector<float>{1, 2, 3, 4});
    file.set<std::uint8_t>("bytes", {3}, std::vector<std::uint8_t>{7, 8, 9});
    return file;
}

} // namespace

class IoTest : public QObject
{
    Q_OBJECT

private slots:
    void tensorsRoundTrip()
    {
        const Scratch scratch;
        sampleTensors().write(scratch.path("t"));
        const TensorFile file = TensorFile::read(scratch.path("t"));
        QCOMPARE(file.text("note"), std::string("caf\u00e9"));
        QCOMPARE(file.get<float>("floats", {2, 2}), (std::vector<float>{1, 2, 3, 4}));
        QCOMPARE(file.get<std::uint8_t>("bytes", {TensorFile::anyLength}),
                 (std::vector<std::uint8_t>{7, 8, 9}));
        VERIFY_CONTAINS(errorOf([&] { file.get<float>("floats", {4, 1}); }),
                        "\"floats\" is F32 [2, 2], not F32 [4, 1]");
        VERIFY_CONTAINS(errorOf([&] { file.get<double>("absent", {1}); }), "\"absent\" is missing");
    }

    void damageIsNeverReadAsOtherValues()
    {
        const Scratch scratch;
        sampleTensors().write(scratch.path("t"));
        const std::string whole = readBytes(scratch.path("t"), 1 << 20);
        for (size_t i = 0; i < whole.size(); ++i) {
            VERIFY_CONTAINS(errorOf([&] { TensorFile::read(scratch.write("cut", whole.substr(0, i))); }),
                            "cut: damaged");
            std::string flipped = whole;
            flipped[i] ^= 1;
            try {
                const TensorFile file = TensorFile::read(scratch.write("flipped", flipped));
                QCOMPARE(file.get<float>("floats", {2, 2}), (std::vector<float>{1, 2, 3, 4}));
                QCOMPARE(file.text("note"), std::string("caf\u00e9"));
            } catch (const InputError& error) {
                VERIFY_CONTAINS(error.what(), "flipped: damaged");
            }
        }
    }

    void valuesThatAreNotFiniteAreRefused()
    {
        TensorFile file;
        file.set<float>("weights", {1}, std::vector{std::numeric_limits<float>::quiet_NaN()});
        VERIFY_CONTAINS(errorOf([&] { file.get<float>("weights", {1}); }), "not finite");
    }

    void aFailedWriteLeavesTheOldFile()
    {
        const Scratch scratch;
        const auto path = scratch.write("file", "old");
        AtomicFile(path).write("never committed");

        std::optional<FullDisk> disk(std::in_place);
        const std::string small = errorOf([&] { writeFile(path, std::string(100, 'x')); });
        const std::string large = errorOf([&] { writeFile(path, std::string(1 << 20, 'x')); });
        disk.reset();

        VERIFY_CONTAINS(small, "file: cannot write");
        VERIFY_CONTAINS(large, "file: cannot write");
        QCOMPARE(readText(path), std::string("old"));
        QCOMPARE(std::distance(std::filesystem::directory_iterator(scratch.path()), {}), 1);
    }

    void readingStopsAtTheLimit()
    {
        const Scratch scratch;
        VERIFY_CONTAINS(errorOf([&] { readBytes(scratch.write("big", std::string(2 << 20, 'x')), 1 << 20); }),
                        "limit of 1 MB");
        VERIFY_CONTAINS(errorOf([&] { readText(scratch.path("absent")); }), "absent: cannot read");
        VERIFY_CONTAINS(errorOf([&] { readText(scratch.path()); }), "a folder");
    }

    void settingsMergeByKey()
    {
        const Settings settings = Settings::parse("a: {b: 1, c: 2}\nlist: [1, 2]", "base")
                                      .overlaidWith(Settings::parse("a: {c: 3}\nlist: [5]", "top"))
                                      .overlaidWith(Settings::parseAssignment("a.d=4"));
        QCOMPARE(settings["a"]["b"].integer(0, 9), 1);
        QCOMPARE(settings["a"]["c"].integer(0, 9), 3);
        QCOMPARE(std::ssize(settings["list"].items()), 1);
        QVERIFY(Settings::parse(settings.toYaml(), "copy")
                    .equals(Settings::parse("list: [5]\na: {d: 4, c: 3, b: 1}", "wanted")));
        QVERIFY(!settings.equals(Settings::parse("list: [5]\na: {d: 4, c: 2, b: 1}", "other")));
    }

    void settingErrorsNameThePlace()
    {
        const Settings settings = Settings::parse("batch: 1\nnet:\n  hiden: x\n", "my.yaml");
        VERIFY_CONTAINS(errorOf([&] { settings["net"].allowOnly({"hidden"}); }),
                        "my.yaml:3:3: unknown setting \"hiden\"; did you mean \"hidden\"?");
        VERIFY_CONTAINS(errorOf([&] { settings["net"]["hiden"].integer(1, 9); }),
                        "my.yaml:3:10: net.hiden: expected a whole number from 1 to 9");
        VERIFY_CONTAINS(errorOf([&] { settings["rate"]; }), "\"rate\" is missing");
        VERIFY_CONTAINS(errorOf([] { Settings::parse("a: 1\n---\nb: 2", "my.yaml"); }),
                        "my.yaml:3:1: a second YAML document");
        VERIFY_CONTAINS(errorOf([] { Settings::parse("a: [1\n", "my.yaml"); }),
                        "my.yaml:2:1: not valid YAML");
        VERIFY_CONTAINS(errorOf([] { Settings::parse("a: 1\na: 2", "my.yaml").allowOnly({"a"}); }),
                        "my.yaml:2:1: \"a\" is set twice");
    }

    void workersRunEachStepOnceAndPassOnFailures()
    {
        ThreadPool workers(4);
        for (int count = 0; count < 300; ++count) {
            std::vector<int> runs(count);
            workers.forEach(count, [&](int i) { ++runs[i]; });
            QCOMPARE(runs, std::vector<int>(count, 1));
            const auto failLast = [count](int i) {
                if (i == count)
                    throw InputError("step {}", i);
            };
            QCOMPARE(errorOf([&] { workers.forEach(count + 1, failLast); }), fmt::format("step {}", count));
        }
    }
};

QTEST_GUILESS_MAIN(IoTest)
#include "iotest.moc"
