#include "api/registration.h"
#include "app/studio/responsiveness.h"
#include "core/io/installation.h"
#include "core/platform/system.h"
#include "ui/common/qttext.h"
#include "ui/common/theme.h"
#include "ui/mainwindow.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QTimer>

#include <iostream>

namespace {

/// Without a display Qt aborts, with advice about reinstalling that would mislead.
bool hasDisplay(std::span<char*> arguments)
{
    return tilewright::platform::hasDisplay() || !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM") ||
           std::ranges::any_of(arguments, [](std::string_view word) { return word.ends_with("-platform"); });
}

bool onlyAsksForText(std::span<char*> arguments)
{
    return std::ranges::any_of(arguments, [](std::string_view word) {
        return word == "--help" || word == "-h" || word == "--version" || word == "-v";
    });
}

} // namespace

int main(int argc, char** argv)
{
    using namespace tilewright;
    const std::span arguments(argv, argc);
    if (onlyAsksForText(arguments))
        qputenv("QT_QPA_PLATFORM", platform::windowlessQtPlatform());
    if (!hasDisplay(arguments)) {
        std::cerr << "tilewright-studio: there is no display (DISPLAY is not set). The command line, "
                     "tilewright, needs none.\n";
        return 2;
    }
    const QApplication application(argc, argv);
    QApplication::setApplicationName("tilewright");
    // Names the settings folder. An organisation's name would also nest the data folder one level deeper.
    QApplication::setOrganizationDomain("tilewright");
    QApplication::setApplicationVersion(ui::qt(version()));
    QApplication::setDesktopFileName("tilewright");

    QCommandLineParser parser;
    parser.setApplicationDescription("The Tilewright level studio.");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("file",
                                 "A project, a game's YAML or PuzzleScript file, or an experiment's results "
                                 "to open, or Sokoban levels to import.",
                                 "[file]");
    QCommandLineOption bench("bench", "What `tilewright bench studio` runs.", "repeats");
    bench.setFlags(QCommandLineOption::HiddenFromHelp);
    parser.addOption(bench);
    parser.process(application);
    if (parser.isSet(bench))
        return measureResponsiveness(std::max(1, parser.value(bench).toInt()));

    ui::applyRememberedTheme();
    ui::MainWindow window(builtInRegistry());
    window.show();
    QTimer::singleShot(0, &window,
                       [&] { window.openAtStart(ui::pathOf(parser.positionalArguments().value(0))); });
    return QApplication::exec();
}
