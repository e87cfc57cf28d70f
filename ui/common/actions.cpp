#include "ui/common/actions.h"

#include "ui/common/theme.h"

#include <QAbstractItemView>
#include <QAbstractSpinBox>
#include <QApplication>
#include <QLineEdit>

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

void commitTyping()
{
    QWidget* focused = QApplication::focusWidget();
    if (auto* box = qobject_cast<QAbstractSpinBox*>(focused)) {
        box->interpretText();
    } else if (qobject_cast<QLineEdit*>(focused) != nullptr) {
        // A list's editor lies on its viewport, and commits when it loses the focus.
        if (auto* list = qobject_cast<QAbstractItemView*>(focused->parentWidget()->parentWidget()))
            list->setFocus();
    }
}

QAction* makeAction(QObject* owner, const ActionInfo& info, const std::function<void()>& onTriggered)
{
    QAction* action = describedAction(owner, info);
    QObject::connect(action, &QAction::triggered, owner, [onTriggered] {
        commitTyping();
        onTriggered();
    });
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
