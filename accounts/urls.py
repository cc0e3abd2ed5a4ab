from django.urls import include, path

from .views import joining, news, settings, team

urlpatterns = [
    path("accounts/", include("allauth.urls")),
    path("settings/", settings.preferences, name="settings"),
    path("settings/tokens/", settings.tokens, name="tokens"),
    path("settings/tokens/<int:pk>/revoke/", settings.revoke_token, name="revoke_token"),
    path("settings/delete/", settings.delete_account, name="delete_account"),
    path("settings/team/", team.team, name="team"),
    path("settings/team/rename/", team.rename_workspace, name="rename_workspace"),
    path("settings/team/members/<int:pk>/role/", team.change_role, name="change_role"),
    path("settings/team/second-person/", team.second_person, name="second_person"),
    path(
        "settings/team/invitations/<int:pk>/withdraw/",
        team.withdraw_invitation,
        name="withdraw_invitation",
    ),
    path("invitations/<slug:key>/", joining.invitation, name="invitation"),
    path("workspaces/new/", team.new_workspace, name="new_workspace"),
    path("workspaces/<uuid:pk>/switch/", team.switch, name="switch_workspace"),
    path("news/", news.subscribe, name="news"),
    path("news/<slug:key>/confirm/", news.confirm, name="news_confirm"),
    path("news/<slug:key>/unsubscribe/", news.unsubscribe, name="news_unsubscribe"),
    path("", include("accounts.billing.urls")),
]
