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

export const FORMATS: Format[] = [
  // AI services
  prefixed("Anthropic", "sk-ant-", "url", 24),
  prefixed("OpenAI project", "sk-proj- sk-svcacct- sk-admin-", "url", 20),
  prefixed("OpenRouter", "sk-or-v1-", "hex", 48),
  prefixed("Langfuse", "sk-lf-", "url", 32),
  prefixed("OpenAI, DeepSeek and others", "sk-", "alphanumeric", 20),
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
  // Clouds and hosting
  prefixed("AWS access key", "AKIA ASIA ABIA ACCA", "upper", 16, 16),
  prefixed("Amazon Bedrock", "ABSK", "base64", 100),
  prefixed("Google API", "AIza", "url", 35, 35),
  prefixed("Google OAuth access", "ya29.", "dotted", 30),
  prefixed("Google OAuth client", "GOCSPX-", "url", 28),
  prefixed("Google OAuth refresh", "1//0", "url", 40),
  prefixed("Alibaba Cloud", "LTAI", "alphanumeric", 12, 20),
  prefixed("Tencent Cloud", "AKID", "alphanumeric", 32, 32),
  prefixed("DigitalOcean", "dop_v1_ doo_v1_ dor_v1_", "hex", 64),
  prefixed("Heroku", "HRKU-", "url", 36),
  prefixed("Fly.io", "fo1_ fm1r_ fm2_", "base64", 40),
  prefixed("Netlify", "nfp_", "alphanumeric", 36),
  prefixed("Render", "rnd_", "alphanumeric", 28),
  prefixed("Supabase", "sbp_ sb_secret_", "url", 30),
  prefixed("PlanetScale", "pscale_tkn_ pscale_pw_ pscale_oauth_", "url", 32),
  prefixed("Databricks", "dapi", "hex", 32, 32),
  prefixed("Tailscale", "tskey-", "url", 30),
  prefixed("HashiCorp Vault", "hvs. hvb. hvr.", "url", 24),
  prefixed("Doppler", "dp.pt. dp.st. dp.sa. dp.ct.", "dotted", 40),
  prefixed("Pulumi", "pul-", "hex", 40),
  prefixed("1Password service account", "ops_eyJ", "base64", 100, 4000),
  prefixed("age", "AGE-SECRET-KEY-1", "upper", 58),
  // Code and packages
  prefixed("GitHub", "ghp_ gho_ ghu_ ghs_ ghr_", "alphanumeric", 30),
  prefixed("GitHub fine-grained", "github_pat_", "word", 40),
  prefixed("GitLab", "glpat- gldt- glrt- glptt- glcbt- gloas- glft-", "dotted", 20),
  prefixed("Atlassian", "ATATT3 ATCTT3", "base64", 100),
  prefixed("Bitbucket", "ATBB", "alphanumeric", 28),
  prefixed("npm", "npm_", "alphanumeric", 36),
  prefixed("PyPI", "pypi-AgE", "url", 50),
  prefixed("RubyGems", "rubygems_", "hex", 48),
  prefixed("NuGet", "oy2", "alphanumeric", 43, 43),
  prefixed("Clojars", "CLOJARS_", "hex", 60),
  prefixed("Docker Hub", "dckr_pat_ dckr_oat_", "url", 27),
  prefixed("JFrog", "AKCp", "alphanumeric", 69),
  prefixed("CircleCI", "CCIPAT_ CCIPRJ_", "word", 40),
  prefixed("Buildkite", "bkua_", "hex", 40),
  prefixed("SonarQube", "squ_ sqp_ sqa_", "hex", 40),
  prefixed("Sourcegraph", "sgp_", "word", 40),
  prefixed("Postman", "PMAK-", "url", 59),
  // Monitoring
  prefixed("Sentry", "sntrys_ sntryu_", "base64", 60),
  prefixed("Grafana", "glsa_ glc_", "base64", 32),
  prefixed("New Relic", "NRAK- NRII- NRAA-", "url", 27),
  prefixed("Dynatrace", "dt0c01.", "dotted", 80),
  prefixed("PostHog", "phx_", "alphanumeric", 40),
  // Payments and shops
  prefixed("Stripe", "sk_live_ sk_test_ rk_live_ rk_test_", "alphanumeric", 16),
  prefixed("Stripe webhook", "whsec_", "base64", 32),
  prefixed("Square", "sq0atp- sq0csp-", "url", 22),
  prefixed("Shopify", "shpat_ shpca_ shppa_ shpss_", "hex", 32),
  prefixed("Plaid", "access-production- access-development- access-sandbox-", "url", 36, 36),
  prefixed("Flutterwave", "FLWSECK- FLWSECK_TEST-", "url", 32),
  prefixed("Shippo", "shippo_live_ shippo_test_", "hex", 40),
  prefixed("EasyPost", "EZAK EZTK", "alphanumeric", 54),
  // Messaging and work tools
  prefixed("Slack", "xoxb- xoxp- xoxa- xoxr- xoxs- xoxc- xoxe- xapp-", "url", 20),
  prefixed("Twilio", "SK", "hex", 32, 32),
  prefixed("SendGrid", "SG.", "dotted", 60, 70),
  prefixed("Mailgun", "key-", "hex", 32, 32),
  prefixed("Brevo", "xkeysib- xsmtpsib-", "url", 64),
  prefixed("Meta", "EAAB EAAC EAAD EAAE EAAF EAAG", "alphanumeric", 90),
  prefixed("Notion", "ntn_ secret_", "alphanumeric", 43),
  prefixed("Linear", "lin_api_", "alphanumeric", 40),
  prefixed("Figma", "figd_", "url", 40),
  prefixed("HubSpot", "pat-na1- pat-eu1-", "url", 36),
  prefixed("Typeform", "tfp_", "word", 40),
  prefixed("Dropbox", "sl.", "dotted", 130),
  prefixed("Mapbox secret", "sk.eyJ", "dotted", 60),
  {
    name: "Airtable",
    pattern: String.raw`pat[A-Za-z0-9]{14}\.[0-9a-f]{64}`,
    example: `pat${fake(14)}.${fake(64, "hex")}`,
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
