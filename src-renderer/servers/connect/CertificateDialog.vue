<script setup lang="ts">
import { formatMinute } from '../../../src-shared/display/text.ts';
import type { ServerCertificate } from '../../../src-shared/servers/servers.ts';
import MessageBox from '../../components/MessageBox.vue';
import ModalDialog from '../../components/ModalDialog.vue';

const { certificate } = defineProps<{ certificate: ServerCertificate; isChanged: boolean }>();
const emit = defineEmits<{ accept: [thumbprint: string]; close: [] }>();

const isValid = certificate.validFrom <= Date.now() && Date.now() <= certificate.validTo;
</script>

<template>
  <ModalDialog
    title="Accept this certificate?"
    description="Accept it if the server itself shows the same thumbprint. Sightglass will then refuse any other."
    :width="600"
    @close="emit('close')"
  >
    <MessageBox v-if="isChanged" kind="warning">
      This is not the certificate that you accepted before. Either the server has a new one, or something else
      is answering in its place.
    </MessageBox>
    <MessageBox v-if="!isValid" kind="warning">It is not valid today, by this computer's clock.</MessageBox>
    <dl class="terms">
      <dt>Issued to</dt>
      <dd>{{ certificate.subject }}</dd>
      <dt>Issued by</dt>
      <dd>{{ certificate.issuer === certificate.subject ? 'Itself' : certificate.issuer }}</dd>
      <dt>Valid</dt>
      <dd>{{ formatMinute(certificate.validFrom) }} to {{ formatMinute(certificate.validTo) }}</dd>
      <dt>Thumbprint</dt>
      <dd>
        <code>{{ certificate.thumbprint.replace(/(.{4})(?=.)/g, '$1 ') }}</code>
      </dd>
    </dl>
    <div class="actions row">
      <button type="button" class="button" @click="emit('close')">Cancel</button>
      <button type="button" class="button primary" @click="emit('accept', certificate.thumbprint)">
        Accept
      </button>
    </div>
  </ModalDialog>
</template>

<style scoped>
.actions {
  justify-content: flex-end;
}
</style>
