#include "ui/help/helpmenu.h"

#include "core/io/installation.h"
#include "ui/common/actions.h"
#include "ui/common/dialogs.h"
#include "ui/common/qttext.h"
#include "ui/help/manualwindow.h"

#include <QMenu>

namespace tilewright::ui {

void fillHelpMenu(QMenu& menu, QWidget* window)
{
    const auto addPage = [&menu, window](const ActionInfo& info, const char* page) {
        menu.addAction(makeAction(window, info, [window, page] { ManualWindow::showPage(window, page); }));
    };
    addPage({"tutorial", "&Tutorial"}, "docs/tutorial.md");
    addPage({"studioHelp", "&Manual", {"F1"}}, "docs/studio.md");
    addPage({"ownGameHelp", "&Your Own Game"}, "docs/own-game.md");
    menu.addSeparator();
    addPage({"licences", "&Licences"}, "docs/licences.md");
    menu.addAction(makeAction(window, {"about", "&About Tilewright"}, [window] {
        ask(window, "Tilewright " + qt(version()),
            "Draw a level, lock what you like, set targets, and pick from suggestions that a solver has "
            "proven playable. The notes of the sample project are a short tour.\n\nTilewright is under the "
            "MIT licence, and comes with no warranty. It uses Qt under the GNU LGPL, version 3. The levels "
            "that you make are yours.",
            {"OK"});
    }));
}

} // namespace tilewright::ui
