#include "ui/common/actions.h"

#include "ui/common/theme.h"

namespace tilewright::ui {
namespace {

QAction* describedAction(QObject* owner, const ActionInfo& info)
{
    auto* action = new QAction(info.text, owner);
    action->setObjectName(info.name);
    action->setShortcut(info.shortcut);
    if (info.iconName != nullptr)
        action->setIcon(icon(info.iconName));
    action->setIconVisibleInMenu(false);
    QString tip = action->iconText();
    if (!info.shortcut.isEmpty())
        tip += " (" + info.shortcut.toString(QKeySequence::NativeText) + ")";
    action->setToolTip(info.help.isEmpty() ? tip : tip + "\n" + info.help);
    action->setStatusTip(info.help);
    return action;
}

} // namespace

QAction* makeAction(QObject* owner, const ActionInfo& info, const std::function<void()>& onTriggered)
{
    QAction* action = describedAction(owner, info);
    QObject::connect(action, &QAction::triggered, owner, [onTriggered] { onTriggered(); });
    return action;
}

QAction* makeToggle(QObject* owner, const ActionInfo& info, bool checked,
                    const std::function<void(bool)>& onToggled)
{
    QAction* action = describedAction(owner, info);
    action->setCheckable(true);
    action->setChecked(checked);
    QObject::connect(action, &QAction::toggled, owner, onToggled);
    return action;
}

} // namespace tilewright::ui
