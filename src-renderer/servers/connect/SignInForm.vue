<script setup lang="ts">
import { reactive, shallowRef } from 'vue';
import type { GivenConnection } from '../../../src-shared/api/methods/servers.ts';
import type { Output } from '../../../src-shared/api/outputs.ts';
import { SECURITY_LABELS, withServerControlNames } from '../../../src-shared/display/servers.ts';
import type { BrowsedNodes, ServerSummary } from '../../../src-shared/servers/servers.ts';
import MessageBox from '../../components/MessageBox.vue';
import TaskProgress from '../../components/TaskProgress.vue';
import { ask } from '../../host/host.ts';
import { useAction } from '../../host/use-action.ts';
import CertificateDialog from './CertificateDialog.vue';

const { existing } = defineProps<{ existing: ServerSummary | undefined }>();
const emit = defineEmits<{
  connected: [connection: GivenConnection, top: BrowsedNodes, serverName: string];
}>();

const task = useAction();
const form = reactive({
  endpoint: existing?.endpoint ?? 'opc.tcp://',
  security: existing?.security ?? 'encrypt',
  user: existing?.user ?? '',
  password: '',
});
/** Its certificate waits for the user's yes. */
const unaccepted = shallowRef<Output<'servers.examine'>>();
/** So a mistyped password does not ask for the certificate again. */
const acceptedHere = new Set<string>();

function connect(): void {
  if (task.running) return;
  const address = { endpoint: form.endpoint.trim(), security: form.security, user: form.user.trim() || null };
  void task.run(async (options) => {
    const offer = await ask('servers.examine', address, options);
    const thumbprint = offer.certificate?.thumbprint;
    if (thumbprint && thumbprint !== offer.accepted && !acceptedHere.has(thumbprint)) {
      unaccepted.value = offer;
      return;
    }
    const connection = {
      ...address,
      thumbprint,
      password: form.password || (offer.hasPassword ? undefined : ''),
    };
    emit('connected', connection, await ask('servers.browse', { connection }, options), offer.name);
  });
}

function accept(thumbprint: string): void {
  acceptedHere.add(thumbprint);
  unaccepted.value = undefined;
  connect();
}
</script>

<template>
  <form class="form card padded stack" @submit.prevent="connect">
    <label class="field">
      Address
      <input
        v-model="form.endpoint"
        class="input"
        required
        spellcheck="false"
        :disabled="existing !== undefined"
      />
    </label>
    <label class="field">
      Security
      <select v-model="form.security" class="input">
        <option v-for="(label, security) in SECURITY_LABELS" :key="security" :value="security">
          {{ label }}
        </option>
      </select>
    </label>
    <MessageBox v-if="form.security === 'none'" kind="warning">
      Anyone on the network can read these values, or send false ones.
    </MessageBox>
    <div class="row">
      <label class="field grow">
        User
        <input
          v-model="form.user"
          class="input"
          autocomplete="off"
          placeholder="Anonymous"
          spellcheck="false"
        />
      </label>
      <label class="field grow">
        Password
        <input
          v-model="form.password"
          type="password"
          class="input"
          autocomplete="off"
          :disabled="form.user.trim() === ''"
          :placeholder="existing?.user === form.user ? 'As before' : ''"
        />
      </label>
    </div>
    <MessageBox v-if="task.error" kind="error">{{ withServerControlNames(task.error) }}</MessageBox>
    <TaskProgress v-else :task="task" label="Connecting" />
    <div v-show="!task.running" class="row">
      <span class="grow small muted"
        >The password is kept in a file that only you can read, and in no backup.</span
      >
      <button class="button primary">Connect</button>
    </div>
    <CertificateDialog
      v-if="unaccepted?.certificate"
      :certificate="unaccepted.certificate"
      :is-changed="unaccepted.accepted !== null"
      @accept="accept"
      @close="unaccepted = undefined"
    />
  </form>
</template>

<style scoped>
.form {
  max-width: 600px;
}
.field.grow {
  flex-basis: 0;
}
</style>
