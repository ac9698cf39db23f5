import { fake } from "./fake";

export interface Format {
  name: string;
  pattern: string;
  example: string;
}

const BODIES = {
  hex: "[0-9a-fA-F]",
  upper: "[A-Z0-9]",
  alphanumeric: "[A-Za-z0-9]",
  word: String.raw`\w`,
  url: String.raw`[\w-]`,
  base64: String.raw`[\w+/=-]`,
  dotted: String.raw`[\w.-]`,
};

/** The usual shape of a token: one of a few fixed prefixes, then a random body of at least (or exactly) some length. */
function prefixed(name: string, prefixes: string, body: keyof typeof BODIES, least: number, most = 2000): Format {
  const each = prefixes.split(" ");
  return {
    name,
    pattern: `(?:${each.join("|").replaceAll(".", "\\.")})${BODIES[body]}{${least},${most}}`,
    example: each[0] + fake(least, body === "hex" || body === "upper" ? body : "mixed"),
  };
}

/**
 * A service with no link of its own here is listed by GitHub's secret scanning or by Betterleaks, whose rules say how
 * long its keys are. The lengths here are lower bounds, because services lengthen their keys without notice.
 * https://docs.github.com/en/code-security/secret-scanning/introduction/supported-secret-scanning-patterns
 * https://github.com/betterleaks/betterleaks
 */
export const FORMATS: Format[] = [
  // AI services
  prefixed("Anthropic", "sk-ant-", "url", 24),
  prefixed("OpenAI project", "sk-proj- sk-svcacct- sk-admin-", "url", 20),
  prefixed("OpenRouter", "sk-or-v1-", "hex", 48),
  prefixed("Langfuse", "sk-lf-", "url", 32),
  prefixed("OpenAI, DeepSeek and others", "sk-", "alphanumeric", 20),
  // https://huggingface.co/docs/hub/security-tokens
  prefixed("Hugging Face", "hf_ api_org_", "alphanumeric", 30),
  prefixed("Groq", "gsk_", "alphanumeric", 48),
  prefixed("xAI", "xai-", "alphanumeric", 60),
  prefixed("Perplexity", "pplx-", "alphanumeric", 40),
  prefixed("Replicate", "r8_", "alphanumeric", 37),
  prefixed("NVIDIA", "nvapi-", "url", 60),
  prefixed("LangSmith", "lsv2_pt_ lsv2_sk_", "word", 32),
  prefixed("Pinecone", "pcsk_", "word", 50),
  prefixed("ElevenLabs", "sk_", "hex", 48),
  prefixed("Fireworks", "fw_", "alphanumeric", 22),
  prefixed("Tavily", "tvly-", "url", 32),
  prefixed("Gemini", "AQ.Ab", "url", 40),
  prefixed("Together", "tgp_v1_", "url", 40),
  prefixed("Cerebras", "csk-", "alphanumeric", 40),
  prefixed("LlamaCloud", "llx-", "alphanumeric", 40),
  prefixed("MiniMax", "sk-api-", "url", 80),
  prefixed("Cartesia", "sk_car_", "word", 20),
  prefixed("RunPod, redirect.pizza", "rpa_", "alphanumeric", 30),
  prefixed("Weights & Biases", "wandb_v1_", "word", 60),
  prefixed("Devin", "apk_user_ apk_ cog_", "base64", 50),
  prefixed("Brave Search", "BSA", "url", 28, 28),
  prefixed("Apify", "apify_api_", "alphanumeric", 32),
  // Clouds and hosting
  // https://docs.aws.amazon.com/IAM/latest/UserGuide/reference_identifiers.html#identifiers-unique-ids
  prefixed("AWS access key", "AKIA ASIA ABIA ACCA", "upper", 16, 16),
  // https://docs.aws.amazon.com/bedrock/latest/userguide/api-keys-how.html
  prefixed("Amazon Bedrock", "ABSK", "base64", 100),
  prefixed("Amazon Bedrock, short-term", "bedrock-api-key-", "base64", 28, 4000),
  prefixed("Google API", "AIza", "url", 35, 35),
  prefixed("Google OAuth access", "ya29.", "dotted", 30),
  prefixed("Google OAuth client", "GOCSPX-", "url", 28),
  prefixed("Google OAuth refresh", "1//0", "url", 40),
  prefixed("Alibaba Cloud", "LTAI", "alphanumeric", 12, 20),
  prefixed("Tencent Cloud", "AKID", "alphanumeric", 32, 32),
  prefixed("DigitalOcean", "dop_v1_ doo_v1_ dor_v1_", "hex", 64),
  prefixed("Cloudflare", "cfut_ cfat_ cfk_", "alphanumeric", 40),
  prefixed("Cloudflare origin CA", "v1.0-", "url", 170),
  // https://vercel.com/changelog/new-token-formats-and-secret-scanning
  prefixed("Vercel", "vcp_ vci_ vca_ vcr_ vck_", "url", 40),
  prefixed("Deno", "ddp_ ddo_", "alphanumeric", 36),
  prefixed("Neon", "napi_", "alphanumeric", 60),
  prefixed("MongoDB Atlas", "mdb_sa_sk_", "url", 36),
  prefixed("CockroachDB", "CCDB1_", "word", 56),
  prefixed("DataStax", "AstraCS:", "word", 20),
  prefixed("Elastic", "essu_", "base64", 60),
  prefixed("OpenShift", "sha256~", "url", 43, 43),
  prefixed("Docker Swarm", "SWMTKN-1- SWMKEY-1-", "base64", 40),
  prefixed("Scalingo", "tk-us-", "url", 48),
  prefixed("UpCloud", "ucat_", "alphanumeric", 24),
  prefixed("Val Town", "vtwn_", "url", 20),
  prefixed("Prefect", "pnu_ pnb_", "alphanumeric", 36),
  prefixed("Infracost", "ico-", "alphanumeric", 32),
  prefixed("Unkey", "unkey_", "alphanumeric", 20),
  prefixed("Zuplo", "zpka_", "word", 40),
  prefixed("Adobe", "p8e-", "url", 32, 32),
  prefixed("Heroku", "HRKU-", "url", 36),
  // https://fly.io/docs/security/tokens/
  prefixed("Fly.io", "fo1_ fm1r_ fm2_", "base64", 40),
  prefixed("Netlify", "nfp_", "alphanumeric", 36),
  prefixed("Render", "rnd_", "alphanumeric", 28),
  prefixed("Supabase", "sbp_ sb_secret_", "url", 30),
  prefixed("PlanetScale", "pscale_tkn_ pscale_pw_ pscale_oauth_", "url", 32),
  prefixed("Databricks", "dapi", "hex", 32, 32),
  prefixed("Tailscale", "tskey-", "url", 30),
  // https://developer.hashicorp.com/vault/docs/concepts/tokens#token-prefixes
  prefixed("HashiCorp Vault", "hvs. hvb. hvr.", "url", 24),
  // https://docs.doppler.com/reference/auth-token-formats
  prefixed("Doppler", "dp.pt. dp.st. dp.sa. dp.ct.", "dotted", 40),
  prefixed("Pulumi", "pul-", "hex", 40),
  // https://developer.1password.com/docs/service-accounts/security/
  prefixed("1Password service account", "ops_eyJ", "base64", 100, 4000),
  prefixed("age", "AGE-SECRET-KEY-1", "upper", 58),
  // Code and packages
  // https://github.blog/changelog/2026-04-24-notice-about-upcoming-new-format-for-github-app-installation-tokens/
  prefixed("GitHub app installation", "ghs_", "dotted", 30),
  // https://docs.github.com/en/authentication/keeping-your-account-and-data-secure/about-authentication-to-github#githubs-token-formats
  prefixed("GitHub", "ghp_ gho_ ghu_ ghr_", "alphanumeric", 30),
  prefixed("GitHub fine-grained", "github_pat_", "word", 40),
  // https://docs.gitlab.com/security/tokens/#token-prefixes
  prefixed("GitLab", "glpat- gldt- glrt- glrtr- glptt- glcbt- gloas- glft- glimt- glagent-", "dotted", 20),
  prefixed("GitLab, other kinds", "glsoat- glffct- glwt- GR1348941 _gitlab_session=", "dotted", 20),
  prefixed("Atlassian", "ATATT3 ATCTT3", "base64", 100),
  prefixed("Bitbucket", "ATBB", "alphanumeric", 28),
  prefixed("Bitbucket Data Center", "BBDC-", "base64", 32),
  prefixed("Cloudsmith", "csa_", "alphanumeric", 36),
  prefixed("Octopus Deploy", "API-", "upper", 26, 34),
  prefixed("Mergify", "mergify_application_key_", "url", 40),
  prefixed("Aikido", "AIK_CI_ AIK_SECRET_", "alphanumeric", 20),
  prefixed("Ionic", "ion_", "alphanumeric", 42),
  prefixed("ReadMe", "rdme_", "alphanumeric", 60),
  prefixed("WakaTime", "waka_", "url", 36),
  prefixed("DevCycle", "dvc_server_", "word", 24),
  prefixed("npm", "npm_", "alphanumeric", 36),
  prefixed("PyPI", "pypi-AgE", "url", 50),
  prefixed("RubyGems", "rubygems_", "hex", 48),
  prefixed("NuGet", "oy2", "alphanumeric", 43, 43),
  prefixed("Clojars", "CLOJARS_", "hex", 60),
  prefixed("Docker Hub", "dckr_pat_ dckr_oat_", "url", 27),
  prefixed("JFrog", "AKCp cmVmdGtu", "alphanumeric", 56),
  prefixed("CircleCI", "CCIPAT_ CCIPRJ_", "word", 40),
  // https://buildkite.com/docs/platform/security/tokens
  prefixed("Buildkite", "bkua_ bkaa_ bkaj_ bkar_ bkct_ bkpt_ bkps_", "url", 40),
  prefixed("SonarQube", "squ_ sqp_ sqa_", "hex", 40),
  prefixed("Sourcegraph", "sgp_", "word", 40),
  prefixed("Postman", "PMAK-", "url", 59),
  // Monitoring
  prefixed("Sentry", "sntrys_ sntryu_", "base64", 60),
  prefixed("Grafana", "glsa_ glc_ eyJrIjoi", "base64", 32),
  prefixed("New Relic", "NRAK- NRII- NRAA-", "url", 27),
  prefixed("Dynatrace", "dt0c01.", "dotted", 80),
  prefixed("PostHog", "phx_", "alphanumeric", 40),
  prefixed("Rootly", "rootly_", "hex", 64),
  prefixed("Samsara", "samsara_api_", "alphanumeric", 26),
  // Payments and shops
  // https://docs.stripe.com/keys
  prefixed("Stripe", "sk_live_ sk_test_ sk_prod_ rk_live_ rk_test_ rk_prod_", "alphanumeric", 16),
  prefixed("Stripe webhook", "whsec_", "base64", 32),
  prefixed("Square", "sq0atp- sq0csp-", "url", 22),
  prefixed("Square access", "EAAA", "url", 60, 60),
  prefixed("Shopify", "shpat_ shpca_ shppa_ shpss_", "hex", 32),
  prefixed("Plaid", "access-production- access-development- access-sandbox-", "url", 36, 36),
  prefixed("Flutterwave", "FLWSECK- FLWSECK_TEST-", "url", 32),
  prefixed("Shippo", "shippo_live_ shippo_test_", "hex", 40),
  prefixed("EasyPost", "EZAK EZTK", "alphanumeric", 54),
  prefixed("Paddle", "pdl_live_apikey_ pdl_sdbx_apikey_", "word", 50),
  prefixed("Polar", "polar_at_ polar_oat_ polar_pat_", "url", 20),
  prefixed("Xendit", "xnd_production_ xnd_development_", "alphanumeric", 50),
  prefixed("Duffel", "duffel_live_ duffel_test_", "url", 40),
  prefixed("Ramp", "ramp_sec_", "alphanumeric", 40),
  prefixed("Mercury", "mercury_production_", "word", 50),
  prefixed("Asaas", "aact_prod_ aact_hmlg_", "base64", 20),
  prefixed("Onfido", "api_live. api_live_us. api_live_ca.", "dotted", 20),
  prefixed("Persona", "persona_production_", "url", 20),
  // Messaging and work tools
  // https://docs.slack.dev/authentication/tokens/
  prefixed("Slack", "xoxb- xoxp- xoxa- xoxr- xoxs- xoxc- xoxe- xoxo- xoxd- xapp-", "url", 20),
  prefixed("Twilio", "SK", "hex", 32, 32),
  prefixed("SendGrid", "SG.", "dotted", 60, 70),
  prefixed("Mailgun", "key-", "hex", 32, 32),
  prefixed("Brevo", "xkeysib- xsmtpsib-", "url", 64),
  // https://developers.facebook.com/docs/facebook-login/guides/access-tokens/
  prefixed("Meta", "EAAB EAAC EAAD EAAE EAAF EAAG EAAH EAAI EAAJ EAAK EAAL EAAM", "alphanumeric", 90),
  prefixed("Notion", "ntn_ secret_", "alphanumeric", 43),
  prefixed("Linear", "lin_api_", "alphanumeric", 40),
  prefixed("Figma", "figd_", "url", 40),
  prefixed("HubSpot", "pat-na1- pat-eu1-", "url", 36),
  prefixed("Typeform", "tfp_", "word", 40),
  prefixed("MailerSend", "mlsn.", "alphanumeric", 30),
  prefixed("Nylas", "nyk_", "word", 60),
  prefixed("OneSignal", "os_v2_app_ os_v2_org_", "alphanumeric", 90),
  prefixed("Pinterest", "pina_", "url", 40),
  prefixed("Canva", "cnvca", "url", 50),
  prefixed("Miro", "eyJtaXJv", "url", 30),
  prefixed("Frame.io", "fio-u-", "base64", 60),
  prefixed("Dropbox", "sl.", "dotted", 130),
  prefixed("Mapbox secret", "sk.eyJ", "dotted", 60),
  {
    name: "Airtable",
    pattern: String.raw`pat[A-Za-z0-9]{14}\.[0-9a-f]{64}`,
    example: `pat${fake(14)}.${fake(64, "hex")}`,
  },
  { name: "Resend", pattern: String.raw`re_[A-Za-z0-9]{8}_[A-Za-z0-9]{24}`, example: `re_${fake(8)}_${fake(24)}` },
  { name: "MaxMind", pattern: String.raw`[A-Za-z0-9]{6}_[A-Za-z0-9]{29}_mmk`, example: `${fake(6)}_${fake(29)}_mmk` },
  {
    name: "1Password secret key",
    pattern: String.raw`A3(?:-[A-Z0-9]{5,11}){5,6}`,
    example: `A3${[6, 6, 5, 5, 5, 5].map((length) => `-${fake(length, "upper")}`).join("")}`,
  },
  {
    name: "Salesforce session",
    pattern: String.raw`00D[A-Za-z0-9]{12}![\w.]{80,300}`,
    example: `00D${fake(12)}!${fake(96)}`,
  },
  {
    name: "Harness",
    pattern: String.raw`[ps]at\.[\w-]{22}\.[0-9a-f]{24}\.[A-Za-z0-9]{20}`,
    example: `pat.${fake(22)}.${fake(24, "hex")}.${fake(20)}`,
  },
  { name: "Mailchimp", pattern: String.raw`[0-9a-f]{32}-us\d\d?`, example: `${fake(32, "hex")}-us14` },
  {
    name: "Telegram bot",
    pattern: String.raw`(?:bot)?\d{8,10}:AA[\w-]{33}`,
    example: `${fake(9, "digits")}:AA${fake(33)}`,
  },
  {
    name: "Discord bot",
    pattern: String.raw`[MNO][\w-]{23,25}\.[\w-]{6}\.[\w-]{27,38}`,
    example: `M${fake(23)}.${fake(6)}.${fake(27)}`,
  },
  {
    name: "Microsoft Entra client",
    pattern: String.raw`[\w~.]{3}\dQ~[\w~.-]{31,34}`,
    example: `${fake(3)}8Q~${fake(34)}`,
  },
  {
    name: "Terraform Cloud",
    pattern: String.raw`[A-Za-z0-9]{14}\.atlasv1\.[\w-]{60,70}`,
    example: `${fake(14)}.atlasv1.${fake(67)}`,
  },
  {
    name: "Slack webhook",
    pattern: String.raw`hooks\.slack\.com/(?:services|workflows|triggers)/[\w/]{30,100}`,
    example: `hooks.slack.com/services/T${fake(8, "upper")}/B${fake(8, "upper")}/${fake(24)}`,
  },
  {
    name: "Discord webhook",
    pattern: String.raw`discord(?:app)?\.com/api/webhooks/\d{17,20}/[\w-]{60,80}`,
    example: `discord.com/api/webhooks/${fake(18, "digits")}/${fake(68)}`,
  },
];
