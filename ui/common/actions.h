#pragma once

#include <QAction>

#include <functional>

namespace tilewright::ui {

struct ActionInfo
{
    /// How tests find the action.
    const char* name;
    QString text;
    QKeySequence shortcut;
    const char* iconName = nullptr;
    /// Shown in the tooltip and the status bar.
    QString help;
};

/// Takes in a name or number that is still being typed. Every action does this before it acts.
void commitTyping();

QAction* makeAction(QObject* owner, const ActionInfo& info, const std::function<void()>& onTriggered);
QAction* makeToggle(QObject* owner, const ActionInfo& info, bool checked,
                    const std::function<void(bool)>& onToggled);

} // namespace tilewright::ui
