#include "core/io/files.h"
#include "tests/support/cli.h"
#include "tests/support/support.h"

#include <QDir>
#include <QDirIterator>
#include <QMimeDatabase>
#include <QStandardPaths>

using namespace tilewright;
using namespace tilewright::tests;

/// Installs this build, moves the installation, and uses it from elsewhere.
class InstallTest : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase()
    {
        const Run run = runProgram(CMAKE_PROGRAM, {"--install", BUILD_FOLDER, "--prefix", path("first")});
        QVERIFY2(run.exit == 0, run.err.c_str());
        QVERIFY(QDir().rename(path("first"), path("my apps")));
        QDir().mkpath(path("home"));
        QDir::setCurrent(path("home"));
        qputenv("PATH", path("my apps/bin:").toUtf8() + qgetenv("PATH"));
        qputenv("XDG_DATA_DIRS", path("my apps/share").toUtf8());
    }

    void itUsesItsOwnFiles()
    {
        VERIFY_CONTAINS(runProgram("tilewright", {"list"}).out,
                        "my apps/share/tilewright/models/gflownet/dave");
        QCOMPARE(runProgram("tilewright", {"generate", "--game", "dave", "--count", "3"}).exit, 0);
        QCOMPARE(runProgram("tilewright", {"generate", "--game", "garden"}).exit, torchIsBuilt() ? 0 : 2);
        for (QDirIterator files(path("my apps/share/tilewright"), QDirIterator::Subdirectories);
             files.hasNext();)
            QVERIFY2(!files.nextFileInfo().isSymLink(), qPrintable(files.filePath()));
    }

    void userDataGoesWhereXdgSays()
    {
        const QStringList environment{"HOME=" + path("home"), "XDG_CACHE_HOME=" + path("cache"),
                                      "XDG_CONFIG_HOME=" + path("config"), "XDG_DATA_HOME=" + path("data")};
        QCOMPARE(
            runProgram("tilewright", {"generate", "--game", "zelda", "--method", "trp"}, environment).exit,
            0);
        m_scratch.write("level.csv", "7,8,9\n");
        const QStringList convert{"convert", "--game",   "zelda",  path("level.csv"), "-",
                                  "--tile",  "others=w", "--tile", "csv:7=A"};
        QCOMPARE(runProgram("tilewright", convert, environment).exit, 0);
        QVERIFY(QFile::exists(path("cache/tilewright")) && QFile::exists(path("config/tilewright")));
        QVERIFY(QDir(path("home")).isEmpty(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot));
    }

    void theStudioGivesHelpWithoutADisplay()
    {
        VERIFY_CONTAINS(
            runProgram("env", {"-u", "QT_QPA_PLATFORM", "-u", "DISPLAY", "tilewright-studio", "--help"}).out,
            "level studio");
    }

    void theDesktopKnowsOurFiles()
    {
        const QString sample = path("my apps/share/tilewright/samples/zelda.tilewright");
        const QString type = QMimeDatabase().mimeTypeForFile(sample).name();
        QCOMPARE(type, "application/x-tilewright-project");
        QCOMPARE(QMimeDatabase().mimeTypeForFile(sample, QMimeDatabase::MatchContent).name(), type);
        const QString entry = path("my apps/share/applications/tilewright.desktop");
        VERIFY_CONTAINS(readText(entry.toStdString()), "MimeType=" + type.toStdString());
        QVERIFY(QFile::exists(path("my apps/share/icons/hicolor/scalable/apps/tilewright.svg")));
        if (QStandardPaths::findExecutable("desktop-file-validate").isEmpty())
            QSKIP("desktop-file-utils is not installed");
        const Run checked = runProgram("desktop-file-validate", {entry});
        QCOMPARE(checked.out + checked.err, std::string());
    }

    void theManualCoversTheCommands()
    {
        if (QStandardPaths::findExecutable("groff").isEmpty())
            QSKIP("groff is not installed");
        const Run page = runProgram("sh", {"-c", "zcat \"$0\" | groff -man -ww -Tascii -P-cbou",
                                           path("my apps/share/man/man1/tilewright-studio.1.gz")});
        QCOMPARE(page.err, std::string());
        for (const char* part :
             {"experiment status", "--partition VALUE", "--mode raw|delivered|both", "EXIT STATUS"})
            VERIFY_CONTAINS(page.out, part);
    }

    void bashCompletes_data()
    {
        QTest::addColumn<QString>("typed");
        QTest::addColumn<QString>("offered");
        const auto add = [](const char* typed, const char* offered) {
            QTest::newRow(typed) << typed << offered;
        };
        add("e", "evolve evaluate experiment");
        add("generate --ga", "--game");
        add("check --game so", "sokoban");
        add("generate --game garden --method g", "gan");
        add("generate --game zelda --target pa", "path_length=");
        add("train --game dave --config ", "default paper");
        add("evaluate --mode ", "raw delivered both");
        add("experiment r", "run report");
        add("experiment run tr", "trp trp-quick");
        add("check --game sokoban ", "");
    }

    void bashCompletes()
    {
        QFETCH(QString, typed);
        QFETCH(QString, offered);
        const QString script =
            "source \"$0\"; COMP_WORDS=(\"$@\"); COMP_CWORD=$(($# - 1)); "
            "_tilewright \"$1\" \"${COMP_WORDS[-1]}\" \"${COMP_WORDS[-2]}\"; echo -n \"${COMPREPLY[*]}\"";
        const QStringList start{"-c", script, path("my apps/share/bash-completion/completions/tilewright"),
                                "tilewright"};
        QCOMPARE(runProgram("bash", start + typed.split(' ')).out, offered.toStdString());
    }

    void aGameBuildsAgainstTheApiAlone()
    {
        const Run built = build(path("my apps/share/doc/libtilewright-dev/examples/endless"), path("game"));
        QVERIFY2(built.exit == 0, (built.out + built.err).c_str());
        VERIFY_CONTAINS(built.out, "libtilewright_api.a");
        for (const char* needless : {"tilewright_research", "Qt6Gui"})
            QVERIFY2(built.out.find(needless) == std::string::npos, needless);
        const Run played = runProgram(path("game/endless"), {}, {}, "again solve solve");
        VERIFY_CONTAINS(played.out, "Level 3 can be won in 1");
        QCOMPARE(played.exit, 0);
    }

    void aProgramForTheFirstReleaseStillBuildsAndWorks()
    {
        const Run built = build(SOURCE_FOLDER "/tests/released", path("old"));
        QVERIFY2(built.exit == 0, (built.out + built.err).c_str());
        // As it prints with release 0.1.
        QCOMPARE(runProgram(path("old/released"), {}).out,
                 std::string("------ ###### ###### \nlevels 6, planks 12, repaired 1, paper 1\n"
                             "zelda 000011 floe 100011 mario 010001 crypt 001001 garden 000112 "
                             "gflownet 00000 trp 10000 cvae 01000 gan 00100 marahel 00010 random 00001 \n"
                             "playable 10, codes 3\n"));
    }

    void onlyTheApiAndTheReleasedHeadersLieOutsideDetail()
    {
        constexpr int released = 263;
        const QDir folder(path("my apps/include/tilewright"));
        int outside = 0;
        for (QDirIterator files(folder.path(), QDir::Files, QDirIterator::Subdirectories); files.hasNext();)
            outside += folder.relativeFilePath(files.next()).startsWith("detail/") ? 0 : 1;
        QCOMPARE(outside, released + 1);
    }

    void thePackageNamesItsOwnLicenceAndQts()
    {
        const std::string notice = readText(path("my apps/share/doc/tilewright/copyright").toStdString());
        VERIFY_CONTAINS(notice, "Qt under the LGPL");
        VERIFY_CONTAINS(notice, "MIT License");
    }

private:
    QString path(const char* name) const { return QString::fromStdString(m_scratch.path(name)); }

    /// Configures and builds a project against the installation. The output holds each command.
    Run build(const QString& source, const QString& folder) const
    {
        Run configured = runProgram(
            CMAKE_PROGRAM,
            {"-G", "Ninja", "-S", source, "-B", folder, "-DCMAKE_PREFIX_PATH=" + path("my apps"),
             QString("-DCMAKE_CXX_COMPILER=") + COMPILER, QString("-DCMAKE_CXX_FLAGS=") + SANITIZER_FLAGS,
             QString("-DHEADER_LIST=") + SOURCE_FOLDER + "/compat/headers.txt"});
        if (configured.exit != 0)
            return configured;
        return runProgram(CMAKE_PROGRAM, {"--build", folder, "--verbose"});
    }

    Scratch m_scratch;
};

QTEST_GUILESS_MAIN(InstallTest)
#include "installtest.moc"
