#pragma once

class QMenu;
class QWidget;

namespace tilewright::ui {

void fillHelpMenu(QMenu& menu, QWidget* window);

} // namespace tilewright::ui
