package script

import (
	"strings"

	tsgo "github.com/microsoft/typescript-go/shim"

	"github.com/org/bf6-portal-action/internal/project"
)

// NewestSDK is the newest version of the SDK that this program knows.
var NewestSDK = project.SDKVersion{1, 3, 3, 0}

// KnownHandlers are the handlers of NewestSDK. They serve a mod without typings.
var KnownHandlers = strings.Fields(`
	OngoingGlobal OngoingAreaTrigger OngoingBomb OngoingCapturePoint OngoingEmplacementSpawner OngoingHQ
	OngoingInteractPoint OngoingLootSpawner OngoingMCOM OngoingPlayer OngoingRingOfFire OngoingSector OngoingSpawner
	OngoingSpawnPoint OngoingTeam OngoingVehicle OngoingVehicleSpawner OngoingWaypointPath OngoingWorldIcon
	OnAIMoveToFailed OnAIMoveToRunning OnAIMoveToSucceeded OnAIParachuteRunning OnAIParachuteSucceeded
	OnAIWaypointIdleFailed OnAIWaypointIdleRunning OnAIWaypointIdleSucceeded OnBombDropped OnBombPickedUp
	OnBombStateChanged OnCapturePointCaptured OnCapturePointCapturing OnCapturePointLost OnGameModeEnding
	OnGameModeStarted OnGolmudTrainStopped OnMandown OnMCOMArmed OnMCOMDefused OnMCOMDestroyed OnPlayerDamaged
	OnPlayerDeployed OnPlayerDied OnPlayerEarnedKill OnPlayerEarnedKillAssist OnPlayerEnterAreaTrigger
	OnPlayerEnterCapturePoint OnPlayerEnterVehicle OnPlayerEnterVehicleSeat OnPlayerEnterVL7Cloud
	OnPlayerExitAreaTrigger OnPlayerExitCapturePoint OnPlayerExitVehicle OnPlayerExitVehicleSeat OnPlayerExitVL7Cloud
	OnPlayerInteract OnPlayerJoinGame OnPlayerLeaveGame OnPlayerSwitchTeam OnPlayerUIButtonEvent OnPlayerUndeploy
	OnPortalGadgetAimStart OnPortalGadgetAimStop OnPortalGadgetFireStart OnPortalGadgetFireStop
	OnPortalGadgetLaserToggle OnRayCastHit OnRayCastMissed OnRevived OnRingOfFireZoneSizeChange OnSpawnerSpawned
	OnTimeLimitReached OnVehicleDestroyed OnVehicleSpawned`)

// handlerNames returns the functions in the namespace EventHandlerSignatures.
func handlerNames(text string) (names []string) {
	start := strings.Index(text, "namespace EventHandlerSignatures")
	if start < 0 {
		return nil
	}
	var before tsgo.Token
	depth := 0
	for token := range tsgo.Tokens(text[start:]) {
		switch {
		case before.Kind == tsgo.KindFunctionKeyword:
			names = append(names, token.Text)
		case token.Kind == tsgo.KindOpenBraceToken:
			depth++
		case token.Kind == tsgo.KindCloseBraceToken:
			depth--
			if depth == 0 {
				return names
			}
		}
		before = token
	}
	return names
}
